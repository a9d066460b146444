#pragma once

#include "storage/work/job.hpp"

namespace kognac {

/// Gives each term its ID, and writes the dictionary and each segment's map to it. Depends on
/// sort, the layout, and the previous generation.
void run_assign(const Job& job);

}  // namespace kognac
