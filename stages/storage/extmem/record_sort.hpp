#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "storage/units.hpp"

namespace kognac {

/// First word first, without the branches that `std::array`'s own comparison mispredicts.
struct RecordLess {
  template <std::size_t Words>
  bool operator()(const std::array<std::uint64_t, Words>& left,
                  const std::array<std::uint64_t, Words>& right) const {
    unsigned less = 0;
    for (std::size_t word = Words; word-- > 0;) {
      less = unsigned{left[word] < right[word]} | (unsigned{left[word] == right[word]} & less);
    }
    return less != 0;
  }
};

/// What `sort_records` may allocate.
inline constexpr std::size_t kRecordSortOverhead = 1280 * kKiB;

/// Sorts in place. Instantiated for 2 and 3 words.
template <std::size_t Words>
void sort_records(std::span<std::array<std::uint64_t, Words>> records);

}  // namespace kognac
