#include "result/export/output/staged_folder.hpp"

#include <sys/file.h>
#include <sys/stat.h>

#include <utility>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"

namespace kognac {
namespace {

fs::path without_last_slash(const fs::path& folder) {
  fs::path path = folder;
  while (!path.has_filename() && path.has_relative_path()) path = path.parent_path();
  return path;
}

/// False if it was renamed or removed since it was opened.
bool is_still_in_place(const File& file) {
  struct stat opened {};
  struct stat named {};
  return ::fstat(file.descriptor(), &opened) == 0 && ::stat(file.path().c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

}  // namespace

StagedFolder::StagedFolder(const fs::path& folder) : folder_(without_last_slash(folder)) {
  if (folder_.empty()) fail(Failure::kUsage, "the folder to export to has no name");
  std::error_code ignored;
  folder_existed_ = fs::is_directory(folder_, ignored);
  if (!folder_existed_ && fs::exists(fs::symlink_status(folder_, ignored))) {
    throw_io_error("export to", folder_, ENOTDIR);
  }
  staging_ = folder_existed_ ? folder_ / "" : folder_;
  staging_ += fmt::format(".kognac-export{}", kTemporarySuffix);
}

StagedFolder::~StagedFolder() {
  std::error_code ignored;
  if (owns_staging_) fs::remove_all(staging_, ignored);
}

void StagedFolder::claim_staging() {
  make_folders(staging_);
  lock_ = File::open(staging_);
  // Where a file system cannot lock a folder, go on without.
  const bool held = ::flock(lock_.descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  if (held || !is_still_in_place(lock_)) {
    fail(Failure::kLocked, "another export is writing to {}; wait for it, or choose another folder",
         folder_.string());
  }
  owns_staging_ = true;
  std::error_code error;
  for (const auto& leftover : fs::directory_iterator(staging_, error)) remove_tree(leftover);
  if (error) throw_io_error("list", staging_, error.value());
}

fs::path StagedFolder::scratch() {
  if (!owns_staging_) claim_staging();
  return staging_;
}

fs::path StagedFolder::add(std::string_view name) { return scratch() / names_.emplace_back(name); }

std::vector<std::string> StagedFolder::publish() {
  if (folder_existed_) {
    // The old files go first, so that no crash leaves one graph's terms with another's triples.
    stale_names_.insert(stale_names_.begin(), names_.begin(), names_.end());
    for (const std::string& name : stale_names_) {
      std::error_code error;
      fs::remove(folder_ / name, error);
      if (error) throw_io_error("replace", folder_ / name, error.value());
    }
    sync_folder(folder_);
    for (const std::string& name : names_) commit_rename(staging_ / name, folder_ / name);
  } else {
    commit_rename(staging_, folder_);
    owns_staging_ = false;
  }
  return std::move(names_);
}

}  // namespace kognac
