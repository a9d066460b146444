#include "driver/config/machine.hpp"
#include "driver/generations/folder_lock.hpp"
#include "driver/generations/history.hpp"
#include "driver/pipeline/errors.hpp"
#include "kognac/pipeline.hpp"
#include "kognac/result.hpp"
#include "storage/fail.hpp"

namespace kognac {

std::uint64_t roll_back(const std::filesystem::path& output) {
  return driver::throwing_only_errors([&] {
    const driver::OutputFolder folder(output);
    if (!folder.current()) {
      fail(Failure::kMissingInput, "{} does not exist; name an output folder",
           folder.current_link().native());
    }
    const driver::FolderLock lock(output, driver::FolderLock::kOutput);
    folder.clear_unfinished();
    const auto target = driver::generation_before_current(folder);
    if (!target) {
      fail(Failure::kMissingInput, "{} keeps no generation before the current one (see `keep`)",
           output.native());
    }
    Result::open(folder.folder_of(*target)).verify(driver::default_threads());
    folder.make_current(*target);
    return *target;
  });
}

}  // namespace kognac
