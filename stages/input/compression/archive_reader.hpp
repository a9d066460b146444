#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "input/compression/packed_bytes.hpp"

struct archive;

namespace kognac {

class Libarchive;

/// A zip or tar, read as a stream, so that it may come through a pipe or a decompressor, and its
/// list of members takes no memory. `read_some` gives the current member's bytes.
class ArchiveReader final : public ByteStream {
 public:
  struct Member {
    std::string path;
    std::optional<std::string_view> why_skipped;
  };

  /// `packed.format` is "zip" or "tar".
  explicit ArchiveReader(PackedBytes packed);

  /// Goes to the next member that is not a folder. At the end, checks that none was lost.
  std::optional<Member> next();

  std::size_t read_some(std::span<char> buffer) override;

 private:
  std::string_view supply();
  void prepare_zip_method(const std::string& path, bool encrypted);
  void check_end();
  [[noreturn]] void fail_as_reported();

  const PackedBytes packed_;
  const bool is_zip_;
  const Libarchive& library_;
  DecoderPool::Lease lease_;
  DecoderPool::Lease bzip2_lease_;
  std::unique_ptr<archive, int (*)(archive*)> archive_;
  std::exception_ptr source_error_;  ///< It must not pass through the library's C frames.
  std::string tail_;
  std::uint64_t entries_ = 0;
  bool source_ended_ = false;
  bool member_ended_ = true;
};

}  // namespace kognac
