#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kognac/error.hpp"

namespace kognac {

/// The seven stages of the method, and the step that makes a generation of their work.
enum class Stage { kScan, kTopk, kTaxonomy, kAnnotate, kSort, kAssign, kRewrite, kPublish };

inline constexpr std::array kStages{Stage::kScan,     Stage::kTopk,   Stage::kTaxonomy,
                                    Stage::kAnnotate, Stage::kSort,   Stage::kAssign,
                                    Stage::kRewrite,  Stage::kPublish};

std::string_view name_of(Stage stage);
std::optional<Stage> stage_named(std::string_view name);

struct RunProgress {
  Stage stage = Stage::kScan;
  std::uint64_t done = 0;    ///< Stored bytes in scan; units of work after it.
  std::uint64_t total = 0;   ///< 0 while unknown.
  double seconds = 0;        ///< Since the stage began.
  std::uint64_t memory = 0;  ///< The process's RSS.
};

struct StageReport {
  Stage stage = Stage::kScan;
  bool reused = false;  ///< An earlier run did the work, and the figures are that run's.
  double seconds = 0;
  std::uint64_t peak_memory = 0;
  std::uint64_t disk = 0;
};

/// All are optional. They are called one at a time, but not always on the caller's thread. An
/// exception from one stops the run, which throws it.
struct RunCallbacks {
  std::function<void(Stage, const std::string& why)> stage_started;
  std::function<void(const RunProgress&)> progress;  ///< About ten times a second.
  std::function<void(const StageReport&)> stage_finished;
  std::function<void(const std::string&)> warning;
  /// Asked as often. On true, the run throws `Failure::kCancelled`, and the next one resumes.
  std::function<bool()> cancelled;
};

struct RunOptions {
  std::optional<Stage> from;      ///< Redo this stage and all after it, even if they are done.
  Stage until = Stage::kPublish;  ///< Stop after this stage.
  bool allow_shrink = false;      ///< Publish whatever `max_shrink` says.
  bool reassign = false;          ///< Number afresh, and write `id_map.tsv` from old IDs to new.
};

struct RunSummary {
  enum class Ending { kPublished, kUnchanged, kStoppedEarly };

  Ending ending = Ending::kPublished;
  std::uint32_t further_skipped = 0;  ///< Beyond those in `skipped`.
  /// This and `skipped` hold one name for each KiB of `memory` at most. The manifest has all.
  std::vector<std::string> inputs;
  std::uint64_t input_bytes = 0;
  std::vector<std::string> skipped;  ///< "name (reason)", for what was plainly not data.
  std::vector<StageReport> stages;
  double seconds = 0;
  std::uint64_t peak_memory = 0;  ///< Of the whole process.
  std::uint64_t memory = 0;       ///< The budget.

  // Of the current generation; not set where `until` stopped the run.
  std::filesystem::path folder;
  std::uint64_t generation = 0;
  std::uint64_t statements = 0;
  std::uint64_t triples = 0;
  std::uint64_t terms = 0;
  std::uint64_t classes = 0;
  std::uint64_t rejected = 0;
  std::map<std::string, std::uint64_t> rejects_by_reason;
  bool graphs_merged = false;

  std::uint32_t further_inputs = 0;  ///< Beyond those in `inputs`.
};

struct StageStatus {
  enum class State { kDone, kPartial, kOutOfDate, kFailed };

  Stage stage = Stage::kScan;
  State state = State::kOutOfDate;
  std::string why;
};

/// What a run would still write in a folder, roughly.
struct DiskEstimate {
  std::filesystem::path folder;
  std::uint64_t needed = 0;
  std::uint64_t available = 0;
};

/// A run that is under way.
struct ActiveRun {
  std::int64_t process = 0;
  std::optional<RunProgress> progress;  ///< Up to a second old.
};

/// A run does every stage here that is not done.
struct RunPlan {
  std::vector<StageStatus> stages;
  std::vector<DiskEstimate> disks;          ///< One for each file system that would be written.
  std::optional<std::uint64_t> generation;  ///< The current one.
  std::optional<ActiveRun> active;
};

/// One encoding job: inputs, settings and an output folder.
///
/// Nothing here exits, prints or touches signals; every failure is an `Error`. Any number of
/// pipelines may run in one process, but `memory` does not count what the rest of it uses.
class Pipeline {
 public:
  /// Reads a YAML config. Each of `settings` is "key.path=value", and overrides the file.
  static Pipeline from_config(const std::filesystem::path& config,
                              const std::vector<std::string>& settings = {});

  /// `inputs` are files, folders, globs or "-".
  static Pipeline from_inputs(const std::vector<std::string>& inputs,
                              const std::filesystem::path& output,
                              const std::vector<std::string>& settings = {});

  const std::filesystem::path& output() const;

  /// Settings that work, but are unlikely to be what was meant. A run with work to do warns of
  /// them.
  const std::vector<std::string>& warnings() const;

  /// Does whatever is missing or out of date, then publishes.
  RunSummary run(const RunOptions& options = {}, const RunCallbacks& callbacks = {}) const;

  /// The same, and on a cluster tells `job_notice` when the job waits for nodes, and when it runs.
  RunSummary run(const RunOptions& options, const RunCallbacks& callbacks,
                 const std::function<void(const std::string&)>& job_notice) const;
  /// On a cluster, a sentence on the job that `run` would submit or use. Otherwise it is empty.
  std::string describe_job() const;

  /// What `run` would do, and why. Writes nothing.
  RunPlan plan(const RunOptions& options = {}) const;

  /// Like `plan`, but a missing input is reported as a failed scan and not thrown.
  RunPlan status() const;

  /// For the library's own use; the type is not installed.
  struct Config;

 private:
  explicit Pipeline(Config config);

  std::shared_ptr<const Config> config_;
};

/// Verifies the generation that the current one replaced, makes it current, and returns its number.
std::uint64_t roll_back(const std::filesystem::path& output);

/// Such as "1.1.0".
std::string_view version();

}  // namespace kognac
