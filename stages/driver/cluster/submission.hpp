#pragma once

#include <functional>
#include <string>

#include "driver/cluster/engine.hpp"
#include "driver/cluster/job_folder.hpp"

namespace kognac::driver {

/// Whom a submission tells of its job.
struct JobWatcher {
  std::function<void(const std::string& job)> submitted;
  std::function<void(const std::string&)> notice;  ///< That the job waits, or runs.
  std::function<void(const JobEvent&)> event;      ///< All but the last.
};

/// The command that would submit the job.
CommandLine submit_command(const Config& config, const JobFolder& folder);

/// Submits a job that runs the request in `folder`, and waits for its end. Throws the job's error,
/// or what ended it. Cancelling the run cancels the job.
RunSummary submit_and_wait(const Config& config, const JobFolder& folder,
                           const JobWatcher& watcher);

}  // namespace kognac::driver
