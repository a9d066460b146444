#pragma once

#include "storage/work/phase.hpp"

namespace kognac::rewrite {

/// A unit for each index: divides it into ranges with about as many triples each.
PhasePlan plan_index_ranges(const Job& job);

/// A unit for each range of each index: merges it from the runs into one of its `TripleParts`.
PhasePlan plan_index_parts(const Job& job);

}  // namespace kognac::rewrite
