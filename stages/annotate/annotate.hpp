#pragma once

#include "storage/work/job.hpp"

namespace kognac {

/// Finds the smallest class of each term of each segment. Depends on taxonomy.
void run_annotate(const Job& job);

}  // namespace kognac
