#pragma once

#include "assign/numbering.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

/// A unit for each key range: numbers its terms by the layout alone, for `Numbering::fresh`.
PhasePlan plan_fresh_ids(const Job& job);

}  // namespace kognac::assign
