#pragma once

#include "scan/coverage.hpp"
#include "storage/work/phase.hpp"

// On several machines, a file that would keep one of them busy long after the others is cut into
// splits. One machine never cuts a file, but finishes one that was cut.

namespace kognac::scan {

/// Each unit searches one range of a large file for a cut, and hashes it.
PhasePlan plan_cut_search(const Job& job);

/// Splits the files that are too large, by `phase`, whose plan that is, and warns of those that
/// cannot be split. Returns whether it looked for any cuts.
bool split_large_files(const Job& job, const Phase& phase, InputTable& inputs,
                       const ScanCoverage& coverage);

/// Replaces the splits that were read from a wrong state or up to a false cut. Returns whether
/// there were any.
bool correct_splits(const Job& job, InputTable& inputs, const ScanCoverage& coverage);

}  // namespace kognac::scan
