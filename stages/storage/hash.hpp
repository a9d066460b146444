#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kognac {

/// XXH3, 64 bits. Stored in files, so it never changes.
std::uint64_t hash64(std::string_view bytes, std::uint64_t seed = 0);

/// Equals `hash64` of the two joined.
std::uint64_t hash64_joined(std::string_view head, std::string_view tail);

/// XXH3, 128 bits, as 32 hex digits.
std::string fingerprint_of(std::string_view bytes);

/// Spreads the bits of an integer (the SplitMix64 finaliser).
constexpr std::uint64_t mix64(std::uint64_t value) {
  value = (value ^ (value >> 30U)) * 0xBF58476D1CE4E5B9ULL;
  value = (value ^ (value >> 27U)) * 0x94D049BB133111EBULL;
  return value ^ (value >> 31U);
}

}  // namespace kognac
