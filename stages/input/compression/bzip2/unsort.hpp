#pragma once

#include <cstdint>

#include "input/compression/bzip2/symbols.hpp"
#include "storage/units.hpp"

namespace kognac {

/// The room that `unsort_block` needs in `bytes`.
inline constexpr std::size_t kUnsortBytes = kLongestBzip2Block + 40 * kKiB;

/// Inverts the Burrows-Wheeler transform: turns the column in `bytes` into the text.
/// `links` is scratch, with room for an entry a byte.
void unsort_block(const SortedBlock& block, char* bytes, std::uint32_t* links);

}  // namespace kognac
