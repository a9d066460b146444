#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string_view>

namespace kognac {

/// A file that appears whole or not at all, compressed as the ending of its name says: `.gz`,
/// `.bz2`, `.xz`, `.zst`, or not at all.
class CompressedFile {
 public:
  /// Picks a level that fits `memory` if any does. Throws `Failure::kUsage` for the ending of
  /// another container, and for a path that is there and is no regular file.
  CompressedFile(const std::filesystem::path& path, std::size_t memory);
  ~CompressedFile();

  /// What the compressor takes.
  std::size_t memory() const;

  void write(std::string_view bytes);
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kognac
