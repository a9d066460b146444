#include "storage/extmem/merge_limits.hpp"

#include <algorithm>

#include "storage/pages/page_file.hpp"

namespace kognac {
namespace {

/// A whole page of terms fits.
constexpr std::size_t kLeastReadAhead = 24 * kKiB;

std::size_t least_merge_memory(std::size_t runs, std::size_t cursor_bytes) {
  return cursor_bytes + runs * PageCursor::memory(kLeastReadAhead);
}

}  // namespace

MergeLimits MergeLimits::of(const Budget& budget, std::size_t memory,
                            const std::filesystem::path& folder) {
  return {memory, budget.scratch_or(folder), budget.merge_fan_in, budget.read_ahead};
}

std::size_t MergeLimits::ample_memory(const Budget& budget, std::size_t runs,
                                      std::size_t cursor_bytes) {
  constexpr std::size_t kRunsWithLongReads = 64;
  return least_merge_memory(runs, cursor_bytes) +
         std::min(runs, kRunsWithLongReads) * budget.read_ahead / 4;
}

MergeLimits MergeLimits::less(std::size_t bytes) const {
  return {memory - std::min(memory, bytes), scratch, fan_in, read_ahead};
}

bool MergeLimits::allow(std::size_t runs, std::size_t cursor_bytes) const {
  return runs <= 2 || (runs <= fan_in && least_merge_memory(runs, cursor_bytes) <= memory);
}

std::size_t MergeLimits::read_ahead_of(std::size_t runs, std::size_t cursor_bytes) const {
  std::size_t bytes = read_ahead;
  while (bytes > kLeastReadAhead && cursor_bytes + runs * PageCursor::memory(bytes) > memory) {
    bytes -= bytes / 8;
  }
  return std::max(bytes, kLeastReadAhead);
}

}  // namespace kognac
