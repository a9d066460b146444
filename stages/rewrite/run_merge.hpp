#pragma once

#include <vector>

#include "common/formats/job.hpp"
#include "common/io/page_file.hpp"

namespace kognac::rewrite {

/// Merges triple runs into `TripleParts`, one range of subjects at a time.
void merge_runs(const Job& job, const std::vector<PageFile>& runs);

}  // namespace kognac::rewrite
