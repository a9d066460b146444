#pragma once

#include <string>
#include <string_view>

#include "kognac/pipeline.hpp"

namespace kognac::cli {

/// What a run ends with.
std::string summary_text(const RunSummary& summary);

/// A line a stage: its state, and why.
std::string status_text(const RunPlan& plan);

/// A line a stage: whether it would run, and why. Then the disk space.
std::string dry_run_text(const RunPlan& plan);

std::string_view name_of(StageStatus::State state);

}  // namespace kognac::cli
