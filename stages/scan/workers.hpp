#pragma once

#include "scan/coverage.hpp"
#include "storage/work/phase.hpp"

namespace kognac::scan {

/// Each unit parses one machine's tasks of the `ParsePlan` into segments, on all its threads.
PhasePlan plan_parsing(const Job& job);

/// Parses what is uncovered into new segments, by `phase`, whose plan that is. Returns whether any
/// input was put aside, to be read in another round `one_at_a_time`.
bool parse_uncovered_inputs(const Job& job, const Phase& phase, InputTable& inputs,
                            const ScanCoverage& coverage, bool one_at_a_time);

}  // namespace kognac::scan
