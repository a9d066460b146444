#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "storage/files/file.hpp"

namespace kognac {

/// A file without a name, whose space returns when it is destroyed or the process dies.
class ScratchFile {
 public:
  explicit ScratchFile(const fs::path& folder);

  void append(std::string_view bytes) { file_.write(bytes); }

  /// Fills `buffer` with bytes that were appended.
  void read_at(std::uint64_t offset, std::span<char> buffer) const;

  /// Hints: that a range will be read soon, and that it will never be read again.
  void prefetch(std::uint64_t offset, std::uint64_t bytes) const;
  void discard(std::uint64_t offset, std::uint64_t bytes) const;

 private:
  File file_;
};

}  // namespace kognac
