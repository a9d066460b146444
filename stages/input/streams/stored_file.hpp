#pragma once

#include <atomic>
#include <cstdint>
#include <ctime>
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

  /// The `ContentHash` of the whole. It reads what has not passed in order. If there was any such,
  /// and the file was touched since it was opened, it is empty: those bytes may be others now.
  std::string finish_hash();

  /// Whether `finish_hash` has nothing left to read.
  bool is_hashed() const { return is_hashed_; }

 private:
  std::size_t read_arrived(std::span<char> buffer);
  void hash(std::string_view bytes);

  File file_;
  bool seekable_ = false;
  bool ended_ = false;
  bool is_hashed_ = false;
  std::timespec changed_{};
  std::atomic<std::uint64_t> position_ = 0;
  ContentHash hash_;
  std::string partial_block_;
};

}  // namespace kognac
