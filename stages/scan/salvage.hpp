#pragma once

#include "scan/coverage.hpp"
#include "storage/work/phase.hpp"

namespace kognac::scan {

/// Each unit writes a mixed segment again, under a new number and without its outdated pieces. So a
/// change to one small file does not mean parsing the others that share its segment.
PhasePlan plan_salvage(const Job& job);

/// Does that for all mixed segments, by `phase`, whose plan that is.
void salvage_mixed_segments(const Job& job, const Phase& phase, const ScanCoverage& coverage);

}  // namespace kognac::scan
