#pragma once

#include <cstdint>

#include "storage/hash.hpp"

namespace kognac::bench {

/// SplitMix64. The standard library's distributions differ between implementations.
class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t stream) : state_(mix64(mix64(seed + 1) ^ stream)) {}

  std::uint64_t next() { return mix64(state_ += 0x9E3779B97F4A7C15ULL); }
  std::uint64_t below(std::uint64_t limit) { return next() % limit; }
  std::uint64_t between(std::uint64_t least, std::uint64_t most) {
    return least + below(most - least + 1);
  }
  bool one_in(std::uint64_t count) { return below(count) == 0; }

  /// Like `below`, but the smaller a number, the likelier.
  std::uint64_t skewed_below(std::uint64_t limit) { return below(below(below(limit) + 1) + 1); }

 private:
  std::uint64_t state_;
};

}  // namespace kognac::bench
