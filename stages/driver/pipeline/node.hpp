#pragma once

#include <chrono>
#include <filesystem>

#include "driver/cluster/engine.hpp"

// The two things that a run has the nodes of a cluster start. Both wait up to `latency` for files
// that are not visible yet, tell whoever started them of any error, and return the exit code.

namespace kognac::driver {

/// Drives the run that is requested in a `JobFolder`.
int act_as_driver(const std::filesystem::path& folder, const Engine& engine,
                  std::chrono::seconds latency);

/// Makes this node's units of a `StepFile`.
int act_as_worker(const std::filesystem::path& step, const Engine& engine,
                  std::chrono::seconds latency);

}  // namespace kognac::driver
