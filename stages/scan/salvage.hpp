#pragma once

#include "scan/coverage.hpp"

namespace kognac::scan {

/// Writes each mixed segment again without its outdated pieces, so that a change to one small
/// file does not mean parsing the others that share its segment.
void salvage_mixed_segments(const Job& job, const ScanCoverage& coverage);

}  // namespace kognac::scan
