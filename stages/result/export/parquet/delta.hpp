#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "result/export/output/bit_packer.hpp"
#include "storage/pages/byte_buffer.hpp"

namespace kognac::parquet {

/// Appends `values` as DELTA_BINARY_PACKED. There is at least one, and none is negative as the
/// column's type, so no difference overflows that type.
template <class Value>
void put_deltas(std::span<const Value> values, ByteBuffer& out) {
  constexpr std::size_t kMiniblockValues = 32;
  constexpr std::size_t kMiniblocks = 4;
  constexpr std::size_t kBlockValues = kMiniblocks * kMiniblockValues;

  out.put_varints({kBlockValues, kMiniblocks, values.size(), zigzag(values[0])});
  for (std::size_t first = 1; first < values.size(); first += kBlockValues) {
    const std::size_t count = std::min(kBlockValues, values.size() - first);
    std::array<std::int64_t, kBlockValues> deltas;
    std::int64_t least = INT64_MAX;
    for (std::size_t index = 0; index < count; ++index) {
      deltas[index] = static_cast<std::int64_t>(std::uint64_t{values[first + index]} -
                                                values[first + index - 1]);
      least = std::min(least, deltas[index]);
    }
    // The last miniblock is padded. Those after it have width 0, and so no bytes.
    std::fill(deltas.begin() + count, deltas.end(), least);

    std::array<std::uint8_t, kMiniblocks> widths{};
    for (std::size_t mini = 0; mini < kMiniblocks; ++mini) {
      std::uint64_t bits = 0;
      for (std::size_t index = 0; index < kMiniblockValues; ++index) {
        bits |= deltas[mini * kMiniblockValues + index] - least;
      }
      widths[mini] = static_cast<std::uint8_t>(std::bit_width(bits));
    }
    out.put_varint(zigzag(least));
    out.put_fixed(widths);
    BitPacker packer;
    for (std::size_t index = 0; index < kBlockValues; ++index) {
      packer.put(deltas[index] - least, widths[index / kMiniblockValues], out);
    }
    packer.finish(out);
  }
}

}  // namespace kognac::parquet
