#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "driver/pipeline/fingerprint.hpp"
#include "kognac/pipeline.hpp"

namespace kognac::driver {

/// How a stage last ended, and with what fingerprint.
struct StageRecord {
  enum class State { kStarted, kFailed, kDone };

  State state = State::kStarted;
  Fingerprint fingerprint;
  std::string version;  ///< New whenever the stage starts from nothing; later stages build on it.
  std::string failure;
  double seconds = 0;
  std::uint64_t peak_memory = 0;
  std::uint64_t disk = 0;
};

/// The stages' folders and records. Whoever changes them holds the folder's lock.
class WorkFolder {
 public:
  /// Reads the records. Damaged ones count as none, so their stages run again.
  explicit WorkFolder(std::filesystem::path path);

  /// Throws `Failure::kBadConfig` if `path` holds something of the user's that a run would remove.
  static void check_usable(const std::filesystem::path& path);

  const StageRecord* record(Stage stage) const;
  std::filesystem::path folder(Stage stage) const { return path_ / name_of(stage); }
  std::optional<Stage> owner_of(const std::filesystem::path& file) const;

  /// The size of the stage's committed files.
  std::uint64_t disk_of(Stage stage) const;

  /// Empties the stage's folder, for a new version.
  void restart(Stage stage, const Fingerprint& fingerprint);
  /// Keeps the units of work that are committed.
  void resume(Stage stage);
  /// Saved with the next change, which spares two syncs. If that never comes, the stage resumes and
  /// finds all its units done.
  void finish(const StageReport& report);
  /// Never throws, since the failure may be that nothing can be written.
  void note_failure(Stage stage, const std::string& message,
                    const Fingerprint& fingerprint) noexcept;
  /// Removes the stage's files and its record.
  void forget(Stage stage);
  /// Saves the finished stages, and drops the failures of earlier runs. Writes only on a change.
  void settle();

 private:
  void save();

  std::filesystem::path path_;
  bool unsaved_ = false;
  std::map<Stage, StageRecord> records_;
};

}  // namespace kognac::driver
