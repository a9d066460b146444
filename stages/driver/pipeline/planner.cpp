#include "driver/pipeline/planner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "scan/rejects.hpp"

namespace kognac::driver {
namespace {

using Verdict = StageStatus::State;
using Recorded = StageRecord::State;

constexpr std::string_view kForced = "it was asked to run again";
constexpr std::string_view kInterrupted = "it was interrupted; its finished parts are kept";

StageStatus out_of_date(Stage stage, std::string_view why) {
  return {stage, Verdict::kOutOfDate, std::string(why)};
}

std::string first_few(std::span<const std::string> reasons, std::uint64_t further) {
  constexpr std::size_t kShownReasons = 3;
  const auto shown = reasons.first(std::min(reasons.size(), kShownReasons));
  std::string text = fmt::format("{}", fmt::join(shown, "; "));
  if (shown.size() < reasons.size()) {
    text += fmt::format("; and {} more", format_count(reasons.size() + further - shown.size()));
  }
  return text;
}

std::size_t position_of(Stage stage) { return static_cast<std::size_t>(stage); }

}  // namespace

bool Planner::is_forced(Stage stage) const {
  return state_.options.from && stage >= *state_.options.from;
}

std::string Planner::why_not_published() const {
  if (!state_.current_damage.empty()) return state_.current_damage;
  if (!state_.current) return "nothing is published yet";
  if (is_forced(Stage::kPublish)) return std::string(kForced);
  if (state_.options.reassign) return "the IDs are to be assigned afresh";
  if (scan::exceeds(state_.config.parse.max_rejects, state_.current->rejected,
                    state_.current->statements, /*finished=*/true)) {
    return "parse.max_rejects is now below the number of rejects";
  }
  return changed_settings(state_.current->made_from,
                          result_fingerprint(state_.config, scan_.content_fingerprint));
}

bool Planner::is_published() const { return why_not_published().empty(); }

Fingerprint Planner::fingerprint_for(const Step& step) const {
  Fingerprint fingerprint = step.settings(state_);
  for (const Stage earlier : step.follows) {
    std::string& version = fingerprint[std::string(name_of(earlier))];
    if (earlier == Stage::kScan) {
      version = scan_.segments_fingerprint;
    } else if (const StageRecord* record = work_.record(earlier)) {
      version = record->version;
    }
  }
  return fingerprint;
}

StageStatus Planner::judge_scan() const {
  constexpr Stage kScan = Stage::kScan;
  const StageRecord* record = work_.record(kScan);
  if (is_forced(kScan)) return out_of_date(kScan, kForced);
  if (record != nullptr && record->state == Recorded::kFailed) {
    return {kScan, Verdict::kFailed, record->failure};
  }
  if (scan_.reasons.empty()) return {kScan, Verdict::kDone};
  if (scan_.partial) return {kScan, Verdict::kPartial, std::string(kInterrupted)};
  return out_of_date(kScan, first_few(scan_.reasons, scan_.further_reasons));
}

StageStatus Planner::judge(const Step& step) const {
  if (step.kind == Step::Kind::kReading) return judge_scan();
  return step.kind == Step::Kind::kPhases ? judge_phases(step) : judge_publishing();
}

StageStatus Planner::judge_phases(const Step& step) const {
  const Stage stage = step.stage;
  const StageRecord* record = work_.record(stage);
  if (record == nullptr) return out_of_date(stage, is_forced(stage) ? kForced : "it has not run");

  const Fingerprint fingerprint = fingerprint_for(step);
  const std::string changes = changed_settings(record->fingerprint, fingerprint);
  if (!changes.empty()) return out_of_date(stage, changes);
  for (const Stage earlier : step.follows) {
    const std::string name(name_of(earlier));
    if (!record->fingerprint.contains(name) ||
        record->fingerprint.at(name) != fingerprint.at(name)) {
      return out_of_date(stage, "it follows " + name);
    }
  }
  switch (record->state) {
    case Recorded::kStarted:
      return {stage, Verdict::kPartial, std::string(kInterrupted)};
    case Recorded::kFailed:
      return {stage, Verdict::kFailed, record->failure};
    case Recorded::kDone:
      break;
  }
  if (!std::filesystem::exists(work_.folder(stage)))
    return out_of_date(stage, "its files were freed (see keep_work)");
  if (work_.disk_of(stage) != record->disk) return out_of_date(stage, "files of it are missing");
  return {stage, Verdict::kDone};
}

StageStatus Planner::judge_publishing() const {
  const StageRecord* record = work_.record(Stage::kPublish);
  if (record != nullptr && record->state == Recorded::kFailed &&
      record->fingerprint == result_fingerprint(state_.config, scan_.content_fingerprint)) {
    return {Stage::kPublish, Verdict::kFailed, record->failure};
  }
  return out_of_date(Stage::kPublish, why_not_published());
}

std::vector<StageStatus> Planner::judge_all() const {
  std::vector<StageStatus> statuses;
  if (is_published()) {
    for (const Stage stage : kStages) statuses.push_back({stage, Verdict::kDone});
  } else {
    for (const Step& step : steps_of_method()) {
      const bool redone = step.kind == Step::Kind::kPhases && is_forced(step.stage);
      StageStatus status = redone ? out_of_date(step.stage, kForced) : judge(step);
      for (const Stage earlier : step.follows) {
        if (status.state != Verdict::kOutOfDate &&
            statuses[position_of(earlier)].state != Verdict::kDone) {
          status = out_of_date(step.stage, fmt::format("it follows {}", name_of(earlier)));
        }
      }
      statuses.push_back(status);
    }
  }
  statuses.resize(position_of(state_.options.until) + 1);
  return statuses;
}

std::vector<StageStatus> statuses_during(const ActiveRun& run, const std::string& holder) {
  const Stage running = run.progress ? run.progress->stage : Stage::kScan;
  std::vector<StageStatus> statuses;
  for (const Stage stage : kStages) {
    if (stage < running) {
      statuses.push_back({stage, Verdict::kDone});
    } else if (stage == running) {
      statuses.push_back({stage, Verdict::kPartial, "running in " + holder});
    } else {
      statuses.push_back(out_of_date(stage, fmt::format("it waits for {}", name_of(running))));
    }
  }
  return statuses;
}

}  // namespace kognac::driver
