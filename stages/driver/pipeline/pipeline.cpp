#include "kognac/pipeline.hpp"

#include <algorithm>
#include <utility>

#include "driver/pipeline/activity.hpp"
#include "driver/pipeline/disk_estimate.hpp"
#include "driver/pipeline/errors.hpp"
#include "driver/pipeline/metrics.hpp"
#include "driver/pipeline/placement.hpp"
#include "driver/pipeline/planner.hpp"
#include "driver/pipeline/stable_ids.hpp"
#include "storage/process_memory.hpp"

namespace kognac {
namespace driver {
namespace {

RunPlan plan_when_idle(const Config& config, const RunOptions& options) {
  ProgressCounter unwatched;
  RunState state(config, options, admit(config, options), unwatched);
  find_kept_ids(state);
  const WorkFolder work(config.work);
  const ScanPlan scan = plan_scan(state.job);
  RunPlan plan{.stages = Planner(state, work, scan).judge_all()};
  plan.disks = estimate_disks(state, work, plan.stages);
  return plan;
}

}  // namespace
}  // namespace driver

Pipeline::Pipeline(Config config) : config_(std::make_shared<const Config>(std::move(config))) {}

Pipeline Pipeline::from_config(const fs::path& config, const std::vector<std::string>& settings) {
  return Pipeline(
      driver::throwing_only_errors([&] { return driver::load_config(config, settings); }));
}

Pipeline Pipeline::from_inputs(const std::vector<std::string>& inputs, const fs::path& output,
                               const std::vector<std::string>& settings) {
  return Pipeline(
      driver::throwing_only_errors([&] { return driver::make_config(inputs, output, settings); }));
}

const fs::path& Pipeline::output() const { return config_->output; }

const std::vector<std::string>& Pipeline::warnings() const { return config_->doubts; }

RunSummary Pipeline::run(const RunOptions& options, const RunCallbacks& callbacks) const {
  return run(options, callbacks, {});
}

RunSummary Pipeline::run(const RunOptions& options, const RunCallbacks& callbacks,
                         const std::function<void(const std::string&)>& job_notice) const {
  const driver::Stopwatch clock;
  const auto monitor = driver::throwing_only_errors(
      [&] { return std::make_unique<driver::Monitor>(callbacks, config_->work, job_notice); });
  RunSummary summary;
  std::optional<Error> error;
  try {
    summary = driver::run_in_place(*config_, options, *monitor);
  } catch (...) {
    error = driver::current_error();
  }
  summary.seconds = clock.seconds();
  summary.peak_memory = std::max(summary.peak_memory, ProcessMemory::measure().peak);
  try {
    if (!config_->metrics.empty()) {
      driver::write_metrics(*config_, summary, error ? static_cast<int>(error->failure()) : 0);
    }
  } catch (...) {
    monitor->warn(fmt::format("no metrics were written: {}", driver::current_error().what()));
  }
  monitor->rethrow_callback_error();
  if (error) throw Error(*error);
  return summary;
}

RunPlan Pipeline::plan(const RunOptions& options) const {
  return driver::throwing_only_errors([&] {
    RunPlan plan;
    if (const auto active = driver::find_active_run(*config_)) {
      plan = {.stages = driver::statuses_during(active->run, active->holder),
              .active = active->run};
    } else {
      plan = driver::plan_when_idle(*config_, options);
    }
    plan.generation = driver::OutputFolder(config_->output).current();
    return plan;
  });
}

std::string Pipeline::describe_job() const {
  return driver::throwing_only_errors([&] { return driver::describe_placement(*config_); });
}

RunPlan Pipeline::status() const {
  try {
    return plan();
  } catch (const Error& error) {
    if (error.failure() != Failure::kMissingInput) throw;
    RunPlan blocked{.generation = driver::OutputFolder(config_->output).current()};
    for (const Stage stage : kStages) {
      blocked.stages.push_back({stage, StageStatus::State::kOutOfDate, "it waits for scan"});
    }
    blocked.stages.front() = {Stage::kScan, StageStatus::State::kFailed, error.what()};
    return blocked;
  }
}

std::string_view name_of(Stage stage) {
  return driver::step_of(kStages.at(static_cast<std::size_t>(stage))).name;
}

std::optional<Stage> stage_named(std::string_view name) {
  for (const Stage stage : kStages) {
    if (name_of(stage) == name) return stage;
  }
  return std::nullopt;
}

std::string_view version() { return KOGNAC_VERSION; }

}  // namespace kognac
