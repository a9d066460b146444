#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "storage/budget.hpp"
#include "storage/files/file.hpp"

namespace kognac {

/// A file without a name, whose space returns when it is destroyed or the process dies.
class ScratchFile {
 public:
  explicit ScratchFile(const fs::path& folder);

  void append(std::string_view bytes) { file_.write(bytes); }

  /// Fills `buffer` with bytes that were appended.
  void read_at(std::uint64_t offset, std::span<char> buffer) const;

  /// Hands the open file on, and leaves this one empty.
  File release() { return std::move(file_); }

 private:
  File file_;
};

/// Creates the folders that are missing, and throws unless each can take a `ScratchFile`, so that a
/// run fails at its start rather than hours later.
void prepare_scratch(const ScratchFolders& folders);

}  // namespace kognac
