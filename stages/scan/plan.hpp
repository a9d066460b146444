#pragma once

#include "scan/scan.hpp"
#include "scan/survey.hpp"

namespace kognac::scan {

ScanPlan plan_from(const Job& job, const Survey& survey);

}  // namespace kognac::scan
