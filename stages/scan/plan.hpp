#pragma once

#include "scan/coverage.hpp"
#include "scan/scan.hpp"

namespace kognac::scan {

ScanPlan plan_from(const Job& job, const ScanCoverage& coverage);

}  // namespace kognac::scan
