#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "storage/pages/byte_buffer.hpp"

// The same varints as byte_buffer.hpp's, a word at a time. These are for numbers whose lengths vary
// too much for the CPU to guess, such as the differences between IDs.

namespace kognac {

inline constexpr std::uint64_t kContinuationBits = 0x8080808080808080;

/// The place of the highest byte that is not zero; 0 if there is none. It counts trailing zeros,
/// because the instruction that every x86-64 has for leading ones is slow on AMD's processors.
inline unsigned highest_byte(std::uint64_t word) {
  return 7 - static_cast<unsigned>(__builtin_ctzll(__builtin_bswap64(word | 1U))) / 8;
}

/// May write to all of the `kLongestVarint` bytes at `out`.
inline char* write_wide_varint(char* out, std::uint64_t value) {
  if (value >> 56U != 0) return write_varint(out, value);
  std::uint64_t word = (value & 0x000000000FFFFFFF) | (value & 0x00FFFFFFF0000000) << 4U;
  word = (word & 0x00003FFF00003FFF) | (word & 0x0FFFC0000FFFC000) << 2U;
  word = (word & 0x007F007F007F007F) | (word & 0x3F803F803F803F80) << 1U;
  const unsigned last_byte = highest_byte(word);
  word |= kContinuationBits & ((std::uint64_t{1} << (8 * last_byte)) - 1);
  std::memcpy(out, &word, sizeof word);
  return out + last_byte + 1;
}

inline std::uint64_t read_wide_varint(ByteReader& reader) {
  if (reader.rest().size() < sizeof(std::uint64_t)) return reader.varint();
  std::uint64_t word = 0;
  std::memcpy(&word, reader.rest().data(), sizeof word);
  const std::uint64_t ends = ~word & kContinuationBits;
  if (ends == 0) return reader.varint();
  reader.bytes(static_cast<unsigned>(std::countr_zero(ends)) / 8 + 1);
  word &= ends ^ (ends - 1);
  word = (word & 0x007F007F007F007F) | (word & 0x7F007F007F007F00) >> 1U;
  word = (word & 0x00003FFF00003FFF) | (word & 0x3FFF00003FFF0000) >> 2U;
  return (word & 0x000000000FFFFFFF) | (word & 0x0FFFFFFF00000000) >> 4U;
}

}  // namespace kognac
