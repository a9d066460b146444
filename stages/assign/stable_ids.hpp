#pragma once

#include "assign/numbering.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

// Every term of the previous generation keeps its ID, in the graph or not. The new ones follow, in
// the order of their fresh IDs.

/// A unit for each key range: its `UnitedTerms`, with their old and their fresh IDs.
PhasePlan plan_united_terms(const Job& job);

/// One unit: the IDs of the new terms.
PhasePlan plan_appended_ids(const Job& job);

/// A unit for each key range: its IDs, for `Numbering::final`.
PhasePlan plan_stable_ids(const Job& job);

}  // namespace kognac::assign
