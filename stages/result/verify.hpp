#pragma once

#include <array>
#include <cstdint>
#include <tuple>
#include <vector>

#include "result/files.hpp"
#include "storage/share.hpp"

// Checks the content of a generation in shares, which may be done on different machines. Both
// functions throw `DamagedFile`.

namespace kognac {

/// What can be judged only over all shares.
struct VerifiedSums {
  /// Comes to 0 if `ids.kog` and `ranks.kog` hold the same pairs.
  std::uint64_t pairing = 0;
  /// By `TripleOrder`: how many triples there are, and the sum of their hashes.
  std::array<std::uint64_t, 3> triples{};
  std::array<std::uint64_t, 3> hashes{};
};

inline auto fields_of(VerifiedSums& sums) {
  return std::tie(sums.pairing, sums.triples, sums.hashes);
}

VerifiedSums verify_share(const Result::Files& files, Share share, unsigned threads);
void verify_sums(const Result::Files& files, const std::vector<VerifiedSums>& shares);

}  // namespace kognac
