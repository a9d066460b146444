#pragma once

#include <vector>

#include "storage/pages/page_file.hpp"
#include "storage/work/job.hpp"

namespace kognac::rewrite {

/// Merges triple runs into `TripleParts`, one range of subjects at a time.
void merge_runs(const Job& job, const std::vector<PageFile>& runs);

}  // namespace kognac::rewrite
