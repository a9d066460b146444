#include "driver/cluster/submission.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <utility>

#include "storage/fail.hpp"
#include "storage/files/visibility.hpp"

namespace kognac::driver {
namespace {

using namespace std::chrono_literals;
using JobClock = std::chrono::steady_clock;

/// A share of the time so far, so that a short job is not kept waiting, and a long one costs the
/// scheduler and the file system little.
std::chrono::milliseconds pause_since(JobClock::time_point start, int divisor,
                                      std::chrono::milliseconds least,
                                      std::chrono::milliseconds most) {
  return std::clamp(duration_cast<std::chrono::milliseconds>(JobClock::now() - start) / divisor,
                    least, most);
}

std::string last_lines_of(const fs::path& log) {
  constexpr std::size_t kShownLines = 5;
  std::vector<std::string> lines;
  std::ifstream file(log);
  for (std::string line; std::getline(file, line);) {
    if (lines.size() == kShownLines) lines.erase(lines.begin());
    lines.push_back("\n" + line);
  }
  return fmt::format("{}", fmt::join(lines, ""));
}

class JobFollower {
 public:
  JobFollower(const Config& config, const JobFolder& folder, const JobWatcher& watcher,
              std::string job)
      : engine_(engine_named(config.cluster.engine)),
        latency_(config.cluster.latency_wait),
        folder_(folder),
        watcher_(watcher),
        job_(std::move(job)),
        title_(fmt::format("{} job {}", engine_.title(), job_)) {}

  RunSummary follow() {
    const JobClock::time_point start = JobClock::now();
    for (JobClock::time_point next_question = start; !read_events() && !status_.has_ended();) {
      if (JobClock::now() >= next_question) {
        ask_scheduler();
        next_question = JobClock::now() + pause_since(start, 10, 500ms, 30s);
      }
      sleep_for(pause_since(start, 200, 50ms, 2s));
    }
    if (status_.state == JobStatus::State::kExited)
      wait_until([&] { return read_events(); }, latency_);
    if (!last_event_) refuse_end();

    // A script that goes on from here should not find the job still in the queue.
    wait_until([&] { return engine_.status(job_).state != JobStatus::State::kRunning; }, 5s);
    if (last_event_->error) throw Error(last_event_->error->first, last_event_->error->second);
    return last_event_->summary.value();
  }

 private:
  /// Returns whether the last has come.
  bool read_events() {
    for (JobEvent& event : folder_.read_events(restarts_, offset_)) {
      if (event.summary || event.error) {
        last_event_ = std::move(event);
        if (last_event_->error) ask_scheduler();  // It may come from a start that was replaced.
        break;
      }
      watcher_.event(event);
    }
    return last_event_.has_value();
  }

  void ask_scheduler() {
    using enum JobStatus::State;
    const JobStatus before = std::exchange(status_, engine_.status(job_));
    if (status_.restarts > restarts_) {
      restarts_ = status_.restarts;
      offset_ = 0;
      last_event_.reset();
      warn(fmt::format("{} lost a node, or was requeued; it starts again, and keeps what is done",
                       title_));
    }
    if (status_.state == kUnknown && !std::exchange(has_warned_of_silence_, true)) {
      warn(fmt::format("cannot ask about {}, and will go on trying: {}", title_, status_.detail));
    }
    if (status_.state == before.state &&
        (status_.state != kWaiting || status_.detail == before.detail))
      return;
    if (status_.state == kWaiting)
      watcher_.notice(fmt::format("{} is waiting ({})", title_, status_.detail));
    if (status_.state == kRunning)
      watcher_.notice(fmt::format("{} runs on {}", title_, status_.detail));
  }

  void warn(const std::string& text) const { watcher_.event({.warning = text}); }

  [[noreturn]] void refuse_end() const {
    using enum JobStatus::State;
    if (status_.state == kOutOfTime) {
      fail(Failure::kLocked, "{} reached its time limit; run again to go on", title_);
    }
    if (status_.state == kCancelled) {
      fail(Failure::kCancelled, "{} was cancelled; run again to go on", title_);
    }
    if (status_.state == kOutOfMemory) {
      fail(Failure::kBadConfig,
           "{} ran out of memory; ask for more in cluster.options, or lower memory", title_);
    }
    fail(
        Failure::kIo,
        "{} ended before the run did ({}); check that the nodes see {} and can start kognac-stage, "
        "and run again to go on{}",
        title_, status_.detail, folder_.path().parent_path().native(),
        last_lines_of(folder_.log()));
  }

  const Engine& engine_;
  const std::chrono::seconds latency_;
  const JobFolder& folder_;
  const JobWatcher& watcher_;
  const std::string job_;
  const std::string title_;
  JobStatus status_;
  unsigned restarts_ = 0;
  std::uint64_t offset_ = 0;
  std::optional<JobEvent> last_event_;
  bool has_warned_of_silence_ = false;
};

}  // namespace

CommandLine submit_command(const Config& config, const JobFolder& folder) {
  const ClusterSettings& cluster = config.cluster;
  const CommandLine driver{program_for_nodes(cluster),
                           "worker",
                           fs::absolute(folder.path()),
                           "--engine",
                           cluster.engine,
                           "--wait",
                           std::to_string(cluster.latency_wait),
                           "--driver"};
  return engine_named(cluster.engine)
      .submit_command(cluster, config.budget, driver, fs::absolute(folder.log()));
}

RunSummary submit_and_wait(const Config& config, const JobFolder& folder,
                           const JobWatcher& watcher) {
  const Engine& engine = engine_named(config.cluster.engine);
  const ProgramEnd end = run_to_end(submit_command(config, folder));
  const std::string job = engine.job_in(end.output);
  if (end.status != 0 || job.empty()) {
    fail(Failure::kBadConfig,
         "{} did not take the job; check that it is up, and check cluster.options, memory and "
         "threads\n{}",
         engine.title(), end.errors);
  }
  try {
    watcher.submitted(job);
    return JobFollower(config, folder, watcher, job).follow();
  } catch (...) {
    engine.cancel(job);
    throw;
  }
}

}  // namespace kognac::driver
