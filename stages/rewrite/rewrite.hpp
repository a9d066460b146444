#pragma once

#include "storage/formats/job.hpp"

namespace kognac {

/// Turns the segments' triples into the sorted, distinct triples. Depends on assign.
void run_rewrite(const Job& job);

}  // namespace kognac
