#pragma once

#include <cstdint>

#include "input/compression/bzip2/symbols.hpp"
#include "storage/units.hpp"

namespace kognac {

/// The room that `invert_bwt` needs in `bytes`.
inline constexpr std::size_t kInverseBwtBytes = kLongestBzip2Block + 40 * kKiB;

/// Inverts the Burrows-Wheeler transform: turns the column in `bytes` into the text.
/// `links` is scratch, with room for an entry a byte.
void invert_bwt(const SortedBlock& block, char* bytes, std::uint32_t* links);

}  // namespace kognac
