#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace kognac::testing {

/// Distinct, non-empty strings in byte order that are hard on prefix compression and radix sorts:
/// prefixes of one another, long common starts, zero and high bytes, and a few of over 64 KiB.
std::vector<std::string> sorted_random_terms(std::size_t count, std::uint64_t seed);

}  // namespace kognac::testing
