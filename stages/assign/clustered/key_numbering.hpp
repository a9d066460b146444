#pragma once

#include <span>

#include "assign/clustered/runs.hpp"
#include "kognac/result.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

// Each has a unit for each interval of the keys, which numbers its terms in the keys' order, and
// leaves a run of rank and ID.
PhasePlan plan_node_ids(const Job& job);
PhasePlan plan_leaf_ids(const Job& job);

Runs open_node_ids(const Job& job, const SortedTerms& sorted);
Runs open_leaf_ids(const Job& job, const SortedTerms& sorted);

// Each sets its share of a range's IDs, by row.
void fill_ids(const SortedRange& range, const Runs& numbered, std::span<Id> ids);
void fill_frequent_ids(const SortedRange& range, std::span<Id> ids);

}  // namespace kognac::assign
