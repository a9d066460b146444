#pragma once

#include <vector>

#include "driver/pipeline/run_state.hpp"
#include "driver/pipeline/work_folder.hpp"

namespace kognac::driver {

/// Scales the current generation's costs to today's inputs; without one, goes by typical dumps.
/// Pipes count nothing, as their size is unknown.
std::vector<DiskEstimate> estimate_disks(const RunState& state, const WorkFolder& work,
                                         const std::vector<StageStatus>& statuses);

}  // namespace kognac::driver
