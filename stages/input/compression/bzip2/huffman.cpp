#include "input/compression/bzip2/huffman.hpp"

#include <algorithm>

namespace kognac {

bool HuffmanCode::assign(std::span<const std::uint8_t> lengths) {
  std::uint32_t code = 0;
  std::uint32_t assigned = 0;
  for (std::uint16_t length = 1; length <= kLongestCode; ++length, code *= 2) {
    tiers_[length] = {code, assigned, 0};
    for (std::size_t index = 0; index < lengths.size(); ++index) {
      if (lengths[index] != length) continue;
      if (code >> length != 0) return false;
      const auto symbol = static_cast<std::uint16_t>(index);
      if (length <= kShortBits) {
        const unsigned free_bits = kShortBits - length;
        std::fill_n(&short_codes_[code << free_bits], 1U << free_bits, Short{symbol, length});
      }
      symbols_[assigned++] = symbol;
      ++tiers_[length].count;
      ++code;
    }
  }
  return true;
}

}  // namespace kognac
