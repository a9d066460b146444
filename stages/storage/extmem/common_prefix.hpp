#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace kognac {

/// How many bytes the two start with in common.
inline std::size_t common_prefix(std::string_view left, std::string_view right) {
  const std::size_t limit = std::min(left.size(), right.size());
  std::size_t length = 0;
  for (; length + 8 <= limit; length += 8) {
    std::uint64_t left_word = 0;
    std::uint64_t right_word = 0;
    std::memcpy(&left_word, left.data() + length, 8);
    std::memcpy(&right_word, right.data() + length, 8);
    if (left_word != right_word) {
      return length + static_cast<std::size_t>(std::countr_zero(left_word ^ right_word)) / 8;
    }
  }
  while (length < limit && left[length] == right[length]) ++length;
  return length;
}

}  // namespace kognac
