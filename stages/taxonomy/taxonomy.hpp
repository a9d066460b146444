#pragma once

#include "storage/work/job.hpp"

namespace kognac {

/// Numbers the classes, and finds the domain and range of each property. Depends on scan.
void run_taxonomy(const Job& job);

}  // namespace kognac
