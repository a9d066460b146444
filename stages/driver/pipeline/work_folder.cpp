#include "driver/pipeline/work_folder.hpp"

#include <nlohmann/json.hpp>
#include <random>
#include <utility>
#include <vector>

#include "driver/generations/folder_lock.hpp"
#include "driver/pipeline/activity.hpp"
#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/files/discard.hpp"
#include "storage/work/job.hpp"

namespace kognac::driver {

NLOHMANN_JSON_SERIALIZE_ENUM(StageRecord::State, {{StageRecord::State::kStarted, "started"},
                                                  {StageRecord::State::kFailed, "failed"},
                                                  {StageRecord::State::kDone, "done"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(StageRecord, state, fingerprint, version, failure, seconds,
                                   peak_memory, disk)

namespace {

constexpr std::string_view kRecordsFile = "stages.json";

std::string new_version() {
  std::random_device random;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
}

}  // namespace

WorkFolder::WorkFolder(fs::path path) : path_(std::move(path)) {
  if (!fs::exists(path_ / kRecordsFile)) return;
  try {
    const auto root = nlohmann::json::parse(read_file(path_ / kRecordsFile));
    if (root.at("format_version") != kWorkVersion) return;
    for (const Stage stage : kStages) {
      const auto found = root.find(name_of(stage));
      if (found != root.end()) records_[stage] = found->get<StageRecord>();
    }
  } catch (const nlohmann::json::exception&) {
    records_.clear();
  }
}

void WorkFolder::check_usable(const fs::path& path) {
  if (fs::exists(path / FolderLock::kWork) || !WorkFolder(path).records_.empty()) return;
  std::vector<std::string_view> names{kRecordsFile, kActivityFile};
  for (const Stage stage : kStages) names.push_back(name_of(stage));
  for (const std::string_view name : names) {
    if (!fs::exists(fs::symlink_status(path / name))) continue;
    fail(Failure::kBadConfig,
         "{} was not made by kognac-stage, and a run would replace it; set `work` to a folder of "
         "its own",
         (path / name).native());
  }
}

const StageRecord* WorkFolder::record(Stage stage) const {
  const auto found = records_.find(stage);
  return found == records_.end() ? nullptr : &found->second;
}

std::optional<Stage> WorkFolder::owner_of(const fs::path& file) const {
  const fs::path within = file.lexically_relative(path_);
  return within.empty() ? std::nullopt : stage_named(within.begin()->native());
}

std::uint64_t WorkFolder::disk_of(Stage stage) const {
  std::uint64_t bytes = 0;
  if (!fs::is_directory(folder(stage))) return bytes;
  for (const auto& entry : fs::recursive_directory_iterator(folder(stage))) {
    if (entry.is_regular_file() && entry.path().extension() != kTemporarySuffix) {
      bytes += entry.file_size();
    }
  }
  return bytes;
}

// The old files are durably gone before the new record stands, and that before any new file.
void WorkFolder::restart(Stage stage, const Fingerprint& fingerprint) {
  discard_tree(folder(stage));
  records_[stage] = {.fingerprint = fingerprint, .version = new_version()};
  resume(stage);
}

void WorkFolder::resume(Stage stage) {
  make_folders(folder(stage));
  remove_temporaries(folder(stage));
  records_[stage].state = StageRecord::State::kStarted;
  records_[stage].failure.clear();
  save();
}

void WorkFolder::finish(const StageReport& report) {
  StageRecord& done = records_[report.stage];
  done.state = StageRecord::State::kDone;
  done.seconds = report.seconds;
  done.peak_memory = report.peak_memory;
  done.disk = report.disk;
  unsaved_ = true;
}

void WorkFolder::note_failure(Stage stage, const std::string& message,
                              const Fingerprint& fingerprint) noexcept {
  try {
    records_[stage].state = StageRecord::State::kFailed;
    records_[stage].failure = message;
    records_[stage].fingerprint = fingerprint;
    save();
  } catch (const std::exception&) {
    // The stage then shows as partial.
  }
}

void WorkFolder::forget(Stage stage) {
  if (records_.erase(stage) > 0) save();
  discard_tree(folder(stage));
}

void WorkFolder::settle() {
  for (auto& [stage, record] : records_) {
    if (record.state != StageRecord::State::kFailed) continue;
    record.state = StageRecord::State::kStarted;
    unsaved_ = true;
  }
  if (unsaved_) save();
}

void WorkFolder::save() {
  nlohmann::json root{{"format_version", kWorkVersion}};
  for (const auto& [stage, record] : records_) root[name_of(stage)] = record;
  commit_file(path_ / kRecordsFile,
              root.dump(2, ' ', false, nlohmann::json::error_handler_t::replace));
  unsaved_ = false;
}

}  // namespace kognac::driver
