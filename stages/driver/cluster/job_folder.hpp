#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "driver/config/config.hpp"
#include "storage/files/file.hpp"

namespace kognac::driver {

/// What a submitted job is to do.
struct JobRequest {
  ConfigSource source;
  RunOptions options;
};

/// One thing that a job tells the process which submitted it. Only one member is set.
struct JobEvent {
  std::optional<std::pair<Stage, std::string>> stage_started;
  std::optional<RunProgress> progress;
  std::optional<StageReport> stage_finished;
  std::optional<std::string> warning;
  // Either of these is the last.
  std::optional<RunSummary> summary;
  std::optional<std::pair<Failure, std::string>> error;
};

/// A folder within the work folder, through which a job and its submitter talk. Each start of the
/// job appends to a file of its own, since a node that was cut off may go on appending to the last.
class JobFolder {
 public:
  static constexpr std::string_view kPrefix = ".job-";

  explicit JobFolder(fs::path path) : path_(std::move(path)) {}

  const fs::path& path() const { return path_; }
  /// For what the scheduler and the job print.
  fs::path log() const { return path_ / "log"; }

  /// Creates the folder.
  void write_request(const JobRequest& request, std::string_view own_version) const;
  JobRequest read_request(std::string_view own_version) const;

  /// A failure is ignored: the job's result does not depend on being watched.
  void append(unsigned restarts, const JobEvent& event) const noexcept;
  /// The whole events from byte `offset` on, which it moves past them.
  std::vector<JobEvent> read_events(unsigned restarts, std::uint64_t& offset) const;

 private:
  fs::path events(unsigned restarts) const {
    return path_ / ("events-" + std::to_string(restarts));
  }

  fs::path path_;
};

}  // namespace kognac::driver
