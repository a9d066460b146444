#include "driver/pipeline/placement.hpp"

#include <fmt/format.h>

#include "driver/cluster/launcher.hpp"
#include "driver/cluster/submission.hpp"
#include "driver/pipeline/run.hpp"
#include "storage/fail.hpp"
#include "storage/files/discard.hpp"
#include "storage/files/visibility.hpp"
#include "storage/parallel.hpp"
#include "storage/work/plan_folder.hpp"

namespace kognac::driver {
namespace {

std::optional<Allocation> allocation_for(const Config& config) {
  if (!config.cluster.is_used()) return std::nullopt;
  return engine_named(config.cluster.engine).allocation();
}

JobStart start_of(const Config& config, const Allocation& allocation, bool is_submitted) {
  return {config.cluster.engine, allocation.job, allocation.restarts + 1, is_submitted};
}

// The fences go first: from then on, no node of an earlier run can commit anything.
void clear_leftovers(const Config& config) {
  discard_by_prefix(config.work, ClusterLauncher::kFencePrefix);
  discard_by_prefix(config.work, PlanFolder::kPrefix);
  OutputFolder(config.output).clear_unfinished();
  sweep_discarded(config.work);
}

RunSummary run_on_nodes(const Config& config, const RunOptions& options, Discovery inputs,
                        Monitor& monitor, RunLocks& locks, const Allocation& allocation) {
  ClusterLauncher launcher(config, allocation,
                           {all_phases(), std::string(version()), [&] { locks.check(); }});
  return Run(config, options, std::move(inputs), monitor, locks, &launcher).execute();
}

RunSummary run_in_new_job(const Config& config, RunOptions options, Monitor& monitor,
                          RunLocks& locks) {
  // What was to be redone is gone by now. The job must not remove it again each time it starts.
  if (options.from) options.from = Stage::kPublish;
  JobRequest request{config.source, options};
  request.source.folder = fs::current_path();

  locks.claim();
  discard_by_prefix(config.work, JobFolder::kPrefix);
  const JobFolder folder(config.work / unique_name(JobFolder::kPrefix));
  folder.write_request(request, version());
  const JobWatcher watcher{[&](const std::string& job) {
                             locks.hand_over({config.cluster.engine, job, 0, true});
                           },
                           [&](const std::string& text) { monitor.notice(text); },
                           [&](const JobEvent& event) { monitor.relay(event); }};
  RunSummary summary = submit_and_wait(config, folder, watcher);

  std::error_code left_to_the_next_job;
  fs::remove_all(folder.path(), left_to_the_next_job);
  if (summary.ending == RunSummary::Ending::kStoppedEarly) return summary;
  const OutputFolder output(config.output);
  summary.folder = output.current_link();
  wait_until([&] { return output.current() == summary.generation; },
             std::chrono::seconds(config.cluster.latency_wait));
  return summary;
}

}  // namespace

Discovery admit(const Config& config, const RunOptions& options) {
  if (options.from && *options.from > options.until) {
    fail(Failure::kUsage, "{} comes after {}, so there is nothing from one until the other",
         name_of(*options.from), name_of(options.until));
  }
  WorkFolder::check_usable(config.work);
  Discovery inputs = find_inputs(config);
  if (!config.cluster.is_used()) return inputs;
  for (const InputFile& input : inputs.files) {
    if (!is_stream(input.path)) continue;
    fail(
        Failure::kBadConfig,
        "{} is a stream, which the nodes of a cluster cannot read; save it as a file on the shared "
        "file system, or set cluster.engine to none",
        input.name);
  }
  return inputs;
}

RunSummary run_in_place(const Config& config, const RunOptions& options, Monitor& monitor) {
  const CancellationScope cancellation(monitor.cancellation());
  Discovery inputs = admit(config, options);
  const std::optional<Allocation> allocation = allocation_for(config);
  RunLocks locks(config,
                 allocation ? std::optional(start_of(config, *allocation, false)) : std::nullopt);
  clear_leftovers(config);
  if (allocation)
    return run_on_nodes(config, options, std::move(inputs), monitor, locks, *allocation);

  if (Run run(config, options, std::move(inputs), monitor, locks, nullptr);
      !config.cluster.is_used() || !run.has_work()) {
    return run.execute();
  }
  return run_in_new_job(config, options, monitor, locks);
}

RunSummary run_as_submitted_job(const Config& config, const RunOptions& options, Monitor& monitor) {
  const CancellationScope cancellation(monitor.cancellation());
  const std::optional<Allocation> allocation = allocation_for(config);
  if (!allocation) fail(Failure::kUsage, "only a job that `run` has submitted can be its driver");

  // The job may start before its submitter has handed the folders over, or before that shows here.
  std::optional<RunLocks> locks;
  const auto take_over = [&] { locks.emplace(config, start_of(config, *allocation, true)); };
  const auto try_to_take_over = [&] {
    try {
      take_over();
    } catch (const Error& error) {
      if (error.failure() != Failure::kLocked) throw;
    }
    return locks.has_value();
  };
  const std::chrono::seconds patience(std::max(config.cluster.latency_wait, 10U));
  if (!wait_until(try_to_take_over, patience)) take_over();

  clear_leftovers(config);
  RunSummary summary =
      run_on_nodes(config, options, find_inputs(config), monitor, locks.value(), *allocation);
  locks.value().withdraw_claims();
  return summary;
}

std::string describe_placement(const Config& config) {
  if (!config.cluster.is_used()) return "";
  if (const std::optional<Allocation> allocation = allocation_for(config)) {
    return fmt::format("It would use the nodes of {} job {}, which it is in.\n",
                       engine_named(config.cluster.engine).title(), allocation->job);
  }
  const JobFolder folder(config.work / (std::string(JobFolder::kPrefix) + "NEW"));
  return fmt::format("It would submit: {}\n", quote_for_shell(submit_command(config, folder)));
}

}  // namespace kognac::driver
