#pragma once

#include "assign/typed/stored_forest.hpp"
#include "assign/typed/term_keys.hpp"
#include "assign/typed/type_statements.hpp"

// The typed layout orders the instances, numbers and dates by keys, and leaves them as
// `PlacedTerms`. The phases of the clustered layout then number all terms around them.
// docs/encoding.md has the rules.

namespace kognac::assign {

/// One unit, which divides the keys evenly.
PhasePlan plan_key_division(const Job& job);

/// A unit for each file of `PlacedTerms`, which merges one interval of the keys.
PhasePlan plan_places(const Job& job);

}  // namespace kognac::assign
