#pragma once

#include "scan/coverage.hpp"

namespace kognac::scan {

/// Parses what is uncovered into new segments. Returns whether any input was put aside, to be
/// read in another round `one_at_a_time`.
bool parse_uncovered_inputs(const Job& job, InputTable& inputs, const ScanCoverage& coverage,
                            bool one_at_a_time);

}  // namespace kognac::scan
