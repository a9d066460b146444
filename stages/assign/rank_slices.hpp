#pragma once

#include "assign/numbering.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

// These two phases invert the numbering.

/// A unit for each group of key ranges: a run of its terms' ranks, sorted by ID.
PhasePlan plan_rank_runs(const Job& job);

/// A unit for each `RankSlice`, which merges it from those runs.
PhasePlan plan_rank_slices(const Job& job);

std::size_t count_rank_slices(const SortedTerms& sorted, const Numbering& numbering);

}  // namespace kognac::assign
