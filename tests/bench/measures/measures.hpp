#pragma once

#include <istream>
#include <vector>

#include "kognac/result.hpp"

namespace kognac::bench {

/// How well a set of IDs compresses: bytes per triple, summed over the orders SPO, POS, PSO, OSP.
struct IndexSizes {
  /// Per row, a varint of the gap in the first column that differs from the row before, then
  /// varints of the columns after it.
  double gap = 0;
  /// Per column, the differences between rows as 32-bit integers, deflated at level 1.
  double columnar = 0;
};

/// Works in memory, on distinct triples in any order.
IndexSizes measure_indexes(const std::vector<Triple>& triples);

/// Reads lines of three decimal IDs, as in an exported `triples.tsv`.
std::vector<Triple> read_id_triples(std::istream& lines);

}  // namespace kognac::bench
