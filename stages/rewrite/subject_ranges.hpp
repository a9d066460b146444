#pragma once

#include "storage/work/phase.hpp"

namespace kognac::rewrite {

/// One unit: divides the subjects into ranges with about as many triples each.
PhasePlan plan_subject_ranges(const Job& job);

/// A unit for each range of subjects: merges it from the triple runs into one of `TripleParts`.
PhasePlan plan_triple_parts(const Job& job);

}  // namespace kognac::rewrite
