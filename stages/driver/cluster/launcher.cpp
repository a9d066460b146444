#include "driver/cluster/launcher.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <chrono>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/files/discard.hpp"
#include "storage/files/visibility.hpp"

namespace kognac::driver {
namespace {

using namespace std::chrono_literals;

constexpr unsigned kMostCrashes = 3;
constexpr auto kPauseAfterFailedStep = 3s;

/// The statuses of a program that is missing, may not be run, or lacks a library.
bool cannot_be_started(int status) {
  return status == ENOENT || status == EACCES || status == ENOEXEC || status == 126 ||
         status == 127;
}

}  // namespace

ClusterLauncher::ClusterLauncher(const Config& config, const Allocation& allocation,
                                 Context context)
    : config_(config),
      engine_(engine_named(config.cluster.engine)),
      nodes_(config.cluster.nodes == 0 ? allocation.nodes
                                       : std::min(config.cluster.nodes, allocation.nodes)),
      context_(std::move(context)),
      folder_(config.work / unique_name(kFencePrefix)),
      fence_(config.work, folder_),
      table_("step\tphase\tworker\thost\tcpu_seconds\tpeak_memory\topens\treads\n") {
  make_folders(folder_);
}

ClusterLauncher::~ClusterLauncher() {
  try {
    ++steps_;
    note_use("all that is not spread", "driver", {host_name(), ResourceUse::of_this_process()});
    commit_file(config_.work / kStepsFile, table_);
  } catch (const std::exception&) {
    // The table is only for information, and the run may have failed for the same cause.
  }
  std::error_code left_to_the_next_run;
  fs::remove_all(folder_, left_to_the_next_run);
}

Machines ClusterLauncher::machines() {
  return {nodes_, nodes_ > 1 ? this : nullptr, config_.cluster.latency_wait, config_.least_split};
}

// A step that fails with no worker's error has mostly lost a node. The job must then stay alive
// until the scheduler has noticed too, and starts it again on other nodes.
void ClusterLauncher::launch(const Job& job, const Phase& phase, const PhasePlan& plan,
                             const std::vector<std::size_t>& units, const FooterCache& footers) {
  const auto place = std::ranges::find(context_.all_phases, &phase) - context_.all_phases.begin();
  StepFile step{job, static_cast<std::size_t>(place), hash_of_units(plan), units};
  const auto are_committed = [&] {
    std::erase_if(step.units, [&](std::size_t unit) { return is_committed(plan.files[unit]); });
    return step.units.empty();
  };

  std::optional<std::chrono::steady_clock::time_point> deadline;
  for (unsigned crashes = 0;;) {
    step.workers = static_cast<unsigned>(std::min<std::size_t>(nodes_, step.units.size()));
    const std::optional<FailedStep> failed = run_step(step, footers);
    if (!failed) break;
    const auto& [all_started, end] = *failed;
    if (!all_started && cannot_be_started(end.status)) {
      fail(Failure::kBadConfig,
           "a node cannot start {}; install it at that path on all nodes, or set "
           "cluster.program\n{}",
           program_for_nodes(config_.cluster).native(), end.errors);
    }
    sleep_for(kPauseAfterFailedStep);
    const auto now = std::chrono::steady_clock::now();
    if ((all_started && ++crashes == kMostCrashes) ||
        (!all_started && deadline && now > *deadline)) {
      fail(Failure::kIo,
           "the step '{}' keeps failing, with status {}; check the nodes and their memory limits, "
           "and run again to go on\n{}",
           phase.name, end.status, end.errors);
    }
    if (!deadline) {
      job.warn(fmt::format("the step '{}' failed, and is tried again: {}", phase.name, end.errors));
    }
    if (!deadline || all_started) deadline = now + engine_.time_to_miss_a_node();
    if (are_committed()) return;
  }
  await_files_in(job, plan.files.front().parent_path(), are_committed);
}

// Each step has a fence of its own, so that none of its workers can outlast it.
std::optional<ClusterLauncher::FailedStep> ClusterLauncher::run_step(const StepFile& step,
                                                                     const FooterCache& footers) {
  context_.check_locks();
  const fs::path folder = folder_ / fmt::format("step-{}", ++steps_);
  if (::mkdir(folder.c_str(), 0777) != 0) throw_io_error("create the folder", folder);
  step.commit(folder / "step", context_.version, footers);

  ReportReader reader(*step.job.progress);
  const CommandLine worker{program_for_nodes(config_.cluster),
                           "worker",
                           folder / "step",
                           "--engine",
                           config_.cluster.engine,
                           "--wait",
                           std::to_string(config_.cluster.latency_wait)};
  const ProgramEnd end = run_and_follow(engine_.step_command(step.workers, worker),
                                        [&](std::string_view line) { reader.take_line(line); });
  context_.check_locks();
  discard_tree(folder);

  for (const auto& [rank, report] : reader.reports()) {
    note_use(context_.all_phases.at(step.phase)->name, std::to_string(rank), report);
    peak_memory_ = std::max(peak_memory_, report.use.peak_memory);
    report.rethrow();
  }
  if (reader.reports().size() == step.workers) return std::nullopt;
  return FailedStep{reader.workers_started() == step.workers, end};
}

void ClusterLauncher::note_use(std::string_view phase, std::string_view worker,
                               const WorkerReport& report) {
  const auto& [cpu_seconds, peak_memory, opens, reads] = report.use;
  table_ += fmt::format("{}\t{}\t{}\t{}\t{:.3f}\t{}\t{}\t{}\n", steps_, phase, worker, report.host,
                        cpu_seconds, peak_memory, opens, reads);
}

}  // namespace kognac::driver
