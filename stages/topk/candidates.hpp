#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "storage/formats/segment.hpp"

namespace kognac::topk {

struct Candidate {
  std::string term;
  std::uint64_t frequency = 0;
};

/// What the sketches can say of the k most frequent terms.
struct Candidates {
  std::vector<Candidate> terms;  ///< In byte order, with exact frequencies.
  std::uint64_t least = 0;       ///< No term of the top k is less frequent.
  bool complete = false;         ///< Whether the top k are proven to be among `terms`.
};

/// Misra-Gries proposes, Count-Min prunes, and the segments' counts settle. `k` is at least 1.
Candidates find_candidates(const Job& job, const Segments& segments, std::uint64_t k);

}  // namespace kognac::topk
