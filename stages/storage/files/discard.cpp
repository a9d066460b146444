#include "storage/files/discard.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <random>

namespace kognac {
namespace {

constexpr std::string_view kDiscardedPrefix = ".kognac-discarded-";

}  // namespace

void set_aside(const fs::path& path, const fs::path& folder) {
  std::random_device random;
  const fs::path aside =
      folder / fmt::format("{}{:08x}{:08x}", kDiscardedPrefix, random(), random());
  if (std::rename(path.c_str(), aside.c_str()) != 0) throw_io_error("remove", path);
}

void discard_tree(const fs::path& path) {
  std::error_code error;
  fs::remove_all(path, error);
  if (error) set_aside(path, path.parent_path());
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
