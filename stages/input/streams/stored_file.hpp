#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>

#include "input/streams/byte_stream.hpp"
#include "input/streams/content_hash.hpp"
#include "storage/files/file.hpp"

namespace kognac {

/// The bytes of a file, a pipe or "-", hashed as they pass. A wait on a pipe can be cancelled.
class StoredFile final : public ByteStream {
 public:
  explicit StoredFile(const fs::path& path);

  std::size_t read_some(std::span<char> buffer) override;

  const File& file() const { return file_; }
  bool seekable() const { return seekable_; }
  void seek(std::uint64_t offset);

  /// Thread-safe.
  std::uint64_t position() const { return position_; }

  /// The `ContentHash` of the whole. Reads what is left; after a `seek`, all of the file.
  std::string finish_hash();

 private:
  std::size_t read_arrived(std::span<char> buffer);
  void hash(std::string_view bytes);

  File file_;
  bool seekable_ = false;
  bool ended_ = false;
  bool sought_ = false;
  std::atomic<std::uint64_t> position_ = 0;
  ContentHash hash_;
  std::string partial_block_;
};

}  // namespace kognac
