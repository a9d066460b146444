#pragma once

#include <string>

#include "driver/pipeline/monitor.hpp"
#include "driver/pipeline/run_state.hpp"

// Where a run takes place: on this machine, on the nodes of the job that this process is in, or in
// a job that it submits.

namespace kognac::driver {

/// Finds the inputs, and refuses all that can be refused before any folder is made.
Discovery admit(const Config& config, const RunOptions& options);

/// Takes the locks, and runs wherever the config says.
RunSummary run_in_place(const Config& config, const RunOptions& options, Monitor& monitor);

/// The same for the driver of a job that `run_in_place` has submitted.
RunSummary run_as_submitted_job(const Config& config, const RunOptions& options, Monitor& monitor);

/// For a dry run: what would be submitted. Empty if the run would be on this machine.
std::string describe_placement(const Config& config);

}  // namespace kognac::driver
