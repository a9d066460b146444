#include "driver/pipeline/roll_back.hpp"

#include <algorithm>

#include "driver/config/machine.hpp"
#include "driver/generations/folder_lock.hpp"
#include "driver/generations/pruning.hpp"
#include "driver/generations/saved_dictionaries.hpp"
#include "driver/pipeline/errors.hpp"
#include "kognac/pipeline.hpp"
#include "kognac/result.hpp"
#include "storage/fail.hpp"

namespace kognac {

std::uint64_t driver::roll_back(const fs::path& output, const Warn& warn) {
  const OutputFolder folder(output);
  if (!History(folder).current()) {
    fail(Failure::kMissingInput, "{} does not exist; name an output folder",
         folder.current_link().native());
  }
  const FolderLock lock(output, FolderLock::kOutput);
  folder.clear_unfinished();
  History history(folder);
  const std::vector<std::uint64_t> older = older_generations(history);
  const auto target = std::ranges::find_if(
      older, [&](std::uint64_t number) { return folder.own_manifest(number).has_value(); });
  if (target == older.end()) {
    fail(Failure::kMissingInput, "{} keeps no generation before the current one (see `keep`)",
         output.native());
  }
  Result::open(folder.folder_of(*target)).verify(default_threads());

  // The IDs that are being rolled back stay taken, even if their generation is then removed.
  save_numberings(history);
  if (const auto change = history.change_of_numbering(history.current().value_or(0), *target))
    warn(*change);
  folder.make_current(*target);
  history.set_current(*target);
  try {
    history.save();
  } catch (const Error& problem) {
    warn(fmt::format("{}; the next run will record the rollback", problem.what()));
  }
  return *target;
}

std::uint64_t roll_back(const fs::path& output) {
  return driver::throwing_only_errors(
      [&] { return driver::roll_back(output, [](const std::string&) {}); });
}

}  // namespace kognac
