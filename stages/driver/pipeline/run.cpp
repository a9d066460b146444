#include "driver/pipeline/run.hpp"

#include <utility>

#include "driver/generations/folder_probe.hpp"
#include "driver/generations/saved_dictionaries.hpp"
#include "driver/pipeline/activity.hpp"
#include "driver/pipeline/disk_estimate.hpp"
#include "driver/pipeline/errors.hpp"
#include "driver/pipeline/publish.hpp"
#include "driver/pipeline/stable_ids.hpp"
#include "driver/pipeline/tidy.hpp"
#include "storage/extmem/scratch_file.hpp"
#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/pages/byte_buffer.hpp"

namespace kognac::driver {
namespace {

// Beyond this many damaged files, nothing in the work folder is trusted.
constexpr unsigned kMostRepairs = 8;

}  // namespace

Run::Run(const Config& config, const RunOptions& options, Discovery inputs, Monitor& monitor,
         RunLocks& locks, ClusterLauncher* cluster)
    : monitor_(monitor),
      locks_(locks),
      cluster_(cluster),
      state_(config, options, std::move(inputs), monitor.counter()),
      work_(config.work),
      planner_(state_, work_, scan_) {
  state_.job.warn = [this](const std::string& text) { monitor_.warn(text); };
  if (cluster == nullptr) return;
  state_.job.machines = cluster->machines();
  state_.staging += unique_name("-");
}

Run::~Run() { withdraw_activity(state_.config.work); }

bool Run::has_work() {
  if (!std::exchange(is_planned_, true)) {
    find_kept_ids(state_);
    save_numberings(state_.history);
    for (const Stage stage : kStages) {
      if (state_.options.from && stage >= *state_.options.from) work_.forget(stage);
    }
    scan_ = plan_scan(state_.job);
  }
  return !planner_.is_published();
}

RunSummary Run::execute() {
  for (const std::string& finding : state_.history.findings()) monitor_.warn(finding);
  if (!state_.current_damage.empty()) monitor_.warn(state_.current_damage);
  if (!has_work()) {
    remember_touched_inputs(state_.job, scan_);
    work_.settle();
    tidy();
    return summarise(RunSummary::Ending::kUnchanged);
  }
  for (const std::string& doubt : state_.config.doubts) monitor_.warn(doubt);
  if (state_.options.reassign && state_.options.until != Stage::kPublish) {
    monitor_.warn("--reassign holds only for a run that publishes; give it to that run too");
  }
  locks_.claim();
  probe_folder(state_.config.output, Links::kNeeded);
  probe_folder(state_.config.work, Links::kNotNeeded);
  prepare_scratch(state_.job.budget.scratch);
  warn_of_full_disks();
  while (true) {
    try {
      const RunSummary::Ending ending = run_stages();
      if (ending != RunSummary::Ending::kStoppedEarly) tidy();
      return summarise(ending);
    } catch (const DamagedFile& damage) {
      discard(damage);
    }
  }
}

RunSummary::Ending Run::run_stages() {
  for (const Step& step : steps_of_method()) {
    if (step.stage > state_.options.until) break;
    switch (step.kind) {
      case Step::Kind::kReading:
        if (!scanned_) scan();
        // Only reading shows that a pipe, or a file that no record knows, holds nothing new.
        if (planner_.is_published()) {
          work_.settle();
          return RunSummary::Ending::kUnchanged;
        }
        if (state_.options.until >= Stage::kAssign) secure_kept_ids(state_);
        break;
      case Step::Kind::kPhases:
        take(step);
        break;
      case Step::Kind::kPublishing:
        work_.settle();  // First, so that a full disk leaves `current` alone.
        publish();
        return RunSummary::Ending::kPublished;
    }
  }
  work_.settle();
  return RunSummary::Ending::kStoppedEarly;
}

void Run::warn_of_full_disks() {
  for (const DiskEstimate& disk : estimate_disks(state_, work_, planner_.judge_all())) {
    if (disk.needed <= disk.available) continue;
    monitor_.warn(fmt::format("{} may not fit: the run needs about {}, and {} is free",
                              disk.folder.native(), format_bytes(disk.needed),
                              format_bytes(disk.available)));
  }
}

void Run::scan() {
  const StageStatus status = planner_.judge(step_of(Stage::kScan));
  if (status.state == StageStatus::State::kDone) {
    noting_failure(Stage::kScan, {}, [&] { scan_ = run_scan(state_.job, scan_); });
    reuse(Stage::kScan);
  } else {
    work_.resume(Stage::kScan);
    perform(status, {}, [&] {
      scan_ = run_scan(state_.job, scan_);
      return work_.disk_of(Stage::kScan);
    });
  }
  scanned_ = true;
}

void Run::take(const Step& step) {
  const StageStatus status = planner_.judge(step);
  if (status.state == StageStatus::State::kDone) return reuse(step.stage);
  const Fingerprint fingerprint = planner_.fingerprint_for(step);
  if (status.state == StageStatus::State::kOutOfDate) {
    work_.restart(step.stage, fingerprint);
  } else {
    work_.resume(step.stage);
  }
  perform(status, fingerprint, [&] {
    run_phases(state_.job, step.phases);
    return work_.disk_of(step.stage);
  });
}

void Run::publish() {
  const StageStatus status = planner_.judge(step_of(Stage::kPublish));
  const Fingerprint fingerprint = result_fingerprint(state_.config, scan_.content_fingerprint);
  perform(status, fingerprint, [&] {
    state_.current = publish_generation(state_, fingerprint, reports(), monitor_, locks_);
    state_.history.add(state_.current->generation, GenerationRecord::of(*state_.current));
    state_.history.set_current(state_.current->generation);
    return bytes_of_files(*state_.current);
  });
}

void Run::perform(const StageStatus& status, const Fingerprint& fingerprint,
                  const std::function<std::uint64_t()>& work) {
  const bool retried = status.state == StageStatus::State::kFailed;
  noting_failure(status.stage, fingerprint, [&] {
    monitor_.start(status.stage, retried ? "it failed last time" : status.why);
    const std::uint64_t disk = work();
    StageReport& report = reports_[status.stage] = monitor_.stop();
    report.disk = disk;
    if (cluster_ != nullptr) {
      report.peak_memory = std::max(report.peak_memory, cluster_->take_peak_memory());
      peak_on_cluster_ = std::max(peak_on_cluster_, report.peak_memory);
    }
    locks_.check();
    work_.finish(report);
    monitor_.report(report);
  });
}

void Run::noting_failure(Stage stage, const Fingerprint& fingerprint,
                         const std::function<void()>& work) {
  try {
    work();
  } catch (...) {
    monitor_.stop();
    const Error error = current_error();
    if (error.failure() != Failure::kCancelled)
      work_.note_failure(stage, error.what(), fingerprint);
    throw;
  }
}

void Run::reuse(Stage stage) {
  if (reports_.contains(stage)) return;
  StageReport& report = reports_[stage] = {.stage = stage, .reused = true};
  if (const StageRecord* record = work_.record(stage)) {
    report = {stage, true, record->seconds, record->peak_memory, record->disk};
  }
  monitor_.report(report);
}

// Gives up just enough of the work folder for the next attempt to do without the file.
void Run::discard(const DamagedFile& damage) {
  locks_.check();
  const std::optional<Stage> owner = work_.owner_of(damage.path());
  const bool of_any_stage =
      damage.path() == kUnknownFile ||
      damage.path().native().find(OutputFolder::kStaging) != std::string::npos;
  if (!owner && !of_any_stage) throw damage;
  const bool trust_nothing = ++repairs_ > kMostRepairs || (of_any_stage && repairs_ > 1);
  const bool rescan = trust_nothing || owner == Stage::kScan;
  if (started_over_ || (rescan && state_.reads_stream)) {
    fail(Failure::kIo, "{}, and this run wrote it; check the disk, and run again", damage.what());
  }
  monitor_.warn(fmt::format("{}; rebuilding it", damage.what()));

  if (trust_nothing) {
    for (const Stage stage : kStages) work_.forget(stage);
    started_over_ = true;
  } else if (rescan) {
    remove_tree(damage.path());
  } else {
    work_.forget(owner.value_or(Stage::kSort));
  }
  if (rescan) {
    scanned_ = false;
    scan_ = plan_scan(state_.job);
  }
}

void Run::tidy() {
  tidy_up(state_, work_, !scan_.segments_fingerprint.empty(),
          [&](const std::string& text) { monitor_.warn(text); });
}

std::vector<StageReport> Run::reports() const {
  std::vector<StageReport> in_order;
  in_order.reserve(reports_.size());
  for (const auto& [stage, report] : reports_) in_order.push_back(report);
  return in_order;
}

RunSummary Run::summarise(RunSummary::Ending ending) const {
  RunSummary summary{.ending = ending,
                     .input_bytes = state_.input_bytes,
                     .stages = reports(),
                     .peak_memory = peak_on_cluster_,
                     .memory = state_.config.budget.memory};
  const std::size_t most = summary.memory / kKiB;
  const InputList& inputs = state_.job.inputs;
  const SpillList<std::string>& skipped =
      ending == RunSummary::Ending::kPublished ? state_.current.value().skipped : state_.skipped;
  for (std::size_t index = 0; index < most; ++index) {
    if (index >= inputs.size() && index >= skipped.size()) break;
    if (index < inputs.size()) summary.inputs.push_back(inputs[index].name);
    if (index < skipped.size()) summary.skipped.push_back(skipped[index]);
  }
  summary.further_inputs = static_cast<std::uint32_t>(inputs.size() - summary.inputs.size());
  summary.further_skipped = static_cast<std::uint32_t>(skipped.size() - summary.skipped.size());
  if (ending == RunSummary::Ending::kStoppedEarly || !state_.current) return summary;

  const Manifest& manifest = *state_.current;
  summary.folder = state_.output().current_link();
  summary.generation = manifest.generation;
  summary.statements = manifest.statements;
  summary.triples = manifest.triples;
  summary.terms = manifest.terms;
  summary.classes = manifest.classes;
  summary.rejected = manifest.rejected;
  summary.rejects_by_reason = manifest.rejects_by_reason;
  summary.graphs_merged = manifest.graphs_merged;
  return summary;
}

}  // namespace kognac::driver
