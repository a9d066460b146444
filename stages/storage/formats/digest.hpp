#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "storage/formats/manifest.hpp"
#include "storage/share.hpp"

struct XXH3_state_s;

namespace kognac {

/// Hashes bytes that come in order: a manifest, or a whole file of format 1.
class Digester {
 public:
  Digester();

  void add(std::string_view bytes);
  FileDigest digest() const;

 private:
  std::unique_ptr<XXH3_state_s, void (*)(XXH3_state_s*)> state_;
  std::uint64_t bytes_ = 0;
};

/// The sum of the hashes of some blocks of a file: the high half, then the low one.
using BlockHashes = std::array<std::uint64_t, 2>;

/// Of a share of the file's blocks.
BlockHashes hash_blocks(const std::filesystem::path& path, Share share, unsigned threads);
/// The digest of a file of `bytes`, from the hashes of all its shares.
FileDigest digest_of(std::uint64_t bytes, const std::vector<BlockHashes>& shares);

/// The sum of the hashes of a file's blocks, which `threads` threads read side by side.
FileDigest digest_file(const std::filesystem::path& path, unsigned threads = 1);

/// Whether a file has that digest, of either format.
bool has_digest(const std::filesystem::path& path, const FileDigest& digest, unsigned threads = 1);

}  // namespace kognac
