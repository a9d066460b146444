#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace kognac {

inline constexpr std::size_t kLongestBzip2Block = 900'000;

/// How far `decode_bzip2_symbols` may read past the block, and write past the longest one.
inline constexpr std::size_t kBzip2Overrun = 256;

/// A block as the Burrows-Wheeler transform left it.
struct SortedBlock {
  std::uint32_t checksum = 0;
  std::uint32_t origin = 0;  ///< The row of the text among its sorted rotations.
  std::uint32_t size = 0;
  std::array<std::uint32_t, 256> counts{};  ///< Of each byte value.
};

/// Undoes the Huffman and move-to-front coding of a block, from its magic number on, and writes
/// the rotations' last bytes to `column`. Nothing unless it is sound and just `bits` long.
std::optional<SortedBlock> decode_bzip2_symbols(const char* packed, std::uint64_t bits,
                                                char* column);

}  // namespace kognac
