#pragma once

#include "scan/survey.hpp"

namespace kognac::scan {

/// Parses what the survey found uncovered into new segments.
void parse_uncovered_inputs(const Job& job, const Survey& survey);

}  // namespace kognac::scan
