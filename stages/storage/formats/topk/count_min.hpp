#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "storage/hash.hpp"

namespace kognac {

/// A Count-Min sketch with the paper's three rows. Its estimate is never too low, and sketches of
/// one width add up cell by cell.
class CountMin {
 public:
  static constexpr std::size_t kRows = 3;

  /// `width_bits` is at most 21.
  explicit CountMin(unsigned width_bits = 13)
      : width_bits_(width_bits), cells_(kRows << width_bits) {}

  void add(std::string_view term, std::uint64_t count) {
    const std::uint64_t hash = hash64(term);
    for (std::size_t row = 0; row < kRows; ++row) cells_[cell(hash, row)] += count;
  }

  std::uint64_t estimate(std::string_view term) const {
    const std::uint64_t hash = hash64(term);
    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    for (std::size_t row = 0; row < kRows; ++row) least = std::min(least, cells_[cell(hash, row)]);
    return least;
  }

  /// Row after row.
  std::span<std::uint64_t> cells() { return cells_; }

 private:
  std::size_t cell(std::uint64_t hash, std::size_t row) const {
    return row << width_bits_ | (hash >> (row * width_bits_) & ((1U << width_bits_) - 1));
  }

  unsigned width_bits_;
  std::vector<std::uint64_t> cells_;
};

}  // namespace kognac
