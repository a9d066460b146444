#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace kognac::testing {

std::string gzip(std::string_view text, int level = 6);
std::string bzip2(std::string_view text, int level = 9);
std::string xz(std::string_view text, unsigned level = 0);
/// With a checksum and, as when written through a pipe, no stated size.
std::string zstd(std::string_view text, int window_log = 19);

/// Names and contents. A name that ends in "/" is a folder, and "@" or "=" after a
/// name make it a symbolic or a hard link to the content.
using Members = std::vector<std::pair<std::string, std::string>>;

std::string tar(const Members& members);
/// `options` are libarchive's: "compression=store", "zip64".
std::string zip(const Members& members, const std::string& options = "");

std::string from_utf8(std::string_view text, const std::string& charset);

/// One way to put several texts into one file: as members, frames or streams.
struct Packing {
  std::string name;
  std::function<std::string(const std::vector<std::string>&)> pack;
};

std::ostream& operator<<(std::ostream& stream, const Packing& packing);

/// Those whose files may be joined end to end.
std::vector<Packing> compressions();

/// Every container, and the usual nestings.
std::vector<Packing> all_packings();

}  // namespace kognac::testing
