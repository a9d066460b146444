#include "storage/files/discard.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <vector>

#include "storage/files/fence.hpp"

namespace kognac {
namespace {

constexpr std::string_view kDiscardedPrefix = ".kognac-discarded-";

}  // namespace

void set_aside(const fs::path& path, const fs::path& folder) {
  const fs::path aside = folder / unique_name(kDiscardedPrefix);
  if (std::rename(path.c_str(), aside.c_str()) != 0) throw_io_error("remove", path);
}

void discard_tree(const fs::path& path) {
  std::error_code error;
  fs::remove_all(path, error);
  if (error) set_aside(path, path.parent_path());
}

void discard_by_prefix(const fs::path& folder, std::string_view prefix) {
  std::vector<fs::path> found;
  std::error_code absent;
  for (const auto& entry : fs::directory_iterator(folder, absent)) {
    if (entry.path().filename().native().starts_with(prefix)) found.push_back(entry.path());
  }
  for (const fs::path& path : found) discard_tree(path);
}

void sweep_discarded(const fs::path& folder, const Warn& warn) {
  std::error_code unlisted;
  for (fs::directory_iterator entry(folder, unlisted), end; entry != end;
       entry.increment(unlisted)) {
    if (!entry->path().filename().native().starts_with(kDiscardedPrefix)) continue;
    std::error_code error;
    fs::remove_all(entry->path(), error);
    if (!error || !warn) continue;
    warn(fmt::format(
        "cannot remove {}: {}; a reader may have it open, and the next run will try again",
        entry->path().native(), error.message()));
  }
}

}  // namespace kognac
