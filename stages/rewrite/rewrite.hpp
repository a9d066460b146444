#pragma once

#include "storage/work/job.hpp"

namespace kognac {

/// Turns the segments' triples into the sorted, distinct triples. Depends on assign.
void run_rewrite(const Job& job);

}  // namespace kognac
