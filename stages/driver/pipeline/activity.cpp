#include "driver/pipeline/activity.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <fstream>
#include <string>

#include "driver/generations/folder_lock.hpp"
#include "storage/files/commit.hpp"

namespace kognac::driver {

void post_activity(const fs::path& work, const RunProgress& progress) {
  AtomicFile file(work / kActivityFile);
  file.write(fmt::format("{} {} {} {} {:.1f} {}\n", ::getpid(), name_of(progress.stage),
                         progress.done, progress.total, progress.seconds, progress.memory));
  file.commit_scratch();
}

void withdraw_activity(const fs::path& work) noexcept {
  std::error_code ignored;
  fs::remove(work / kActivityFile, ignored);
}

std::optional<FoundRun> find_active_run(const Config& config) {
  const auto holder = FolderLock::holder(config.work, FolderLock::kWork);
  if (!holder) return std::nullopt;

  std::ifstream file(config.work / kActivityFile);
  std::int64_t author = 0;
  std::string name;
  RunProgress progress;
  file >> author >> name >> progress.done >> progress.total >> progress.seconds >> progress.memory;
  const auto stage = stage_named(name);
  FoundRun found{{holder->process}, holder->description};
  if (file && author == holder->process && stage) {
    progress.stage = *stage;
    found.run.progress = progress;
  }
  return found;
}

}  // namespace kognac::driver
