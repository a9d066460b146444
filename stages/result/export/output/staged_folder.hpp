#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "storage/files/file.hpp"

namespace kognac {

/// Files that gather out of sight and then move into a folder. Nothing touches the disk before
/// the first `add`, and the next export to the same folder clears what a killed one left.
class StagedFolder {
 public:
  explicit StagedFolder(const fs::path& folder);
  ~StagedFolder();
  StagedFolder(const StagedFolder&) = delete;
  StagedFolder& operator=(const StagedFolder&) = delete;

  /// Where to write, and sync, the file that will be called `name`.
  fs::path add(std::string_view name);

  /// A folder for unnamed temporary files, on the disk that the export goes to.
  fs::path scratch();

  /// Names a file that belongs to an older export, or that its readers may have left, and that
  /// would spoil this one. It goes when the old files do.
  void remove_stale(std::string_view name) { stale_names_.emplace_back(name); }

  /// Returns the files' names.
  std::vector<std::string> publish();

 private:
  void claim_staging();

  fs::path folder_;
  bool folder_existed_;
  fs::path staging_;
  File lock_;
  bool owns_staging_ = false;
  std::vector<std::string> names_;
  std::vector<std::string> stale_names_;
};

}  // namespace kognac
