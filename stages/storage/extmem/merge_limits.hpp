#pragma once

#include <cstddef>
#include <filesystem>

#include "storage/budget.hpp"

namespace kognac {

/// What one merge may use.
struct MergeLimits {
  /// Temporary runs go to `folder` unless the budget names scratch folders.
  static MergeLimits of(const Budget& budget, std::size_t memory,
                        const std::filesystem::path& folder);

  /// The memory in which `runs` runs are merged at once, in reads that are worth a seek, if their
  /// cursors hold `cursor_bytes` in all.
  static std::size_t ample_memory(const Budget& budget, std::size_t runs, std::size_t cursor_bytes);

  /// The same limits, with some memory set aside.
  MergeLimits less(std::size_t bytes) const;

  /// Whether so many runs can be merged at once. Two always can.
  bool allow(std::size_t runs, std::size_t cursor_bytes) const;

  /// The longest reads that each of so many runs can have.
  std::size_t read_ahead_of(std::size_t runs, std::size_t cursor_bytes) const;

  std::size_t memory = 0;
  ScratchFolders scratch;
  std::size_t fan_in = 512;
  std::size_t read_ahead = kMiB;
};

}  // namespace kognac
