#include "driver/generations/folder_probe.hpp"

#include <unistd.h>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"

namespace kognac::driver {

void probe_folder(const fs::path& folder, Links links) {
  const fs::path file = folder / ".probe";
  const fs::path link = folder / ".probe-link";
  std::string_view needed = "write, sync and rename files";
  std::error_code ignored;
  try {
    commit_file(file, "probe\n");
    if (links == Links::kNeeded) {
      needed = "hold symbolic links, as `current` is one";
      remove_tree(link);
      if (::symlink("generations", link.c_str()) != 0) throw_io_error("create the link", link);
      commit_rename(link, file);
    }
    remove_tree(file);
  } catch (const Error& problem) {
    fs::remove(file, ignored);
    fs::remove(link, ignored);
    if (problem.failure() != Failure::kIo) throw;
    fail(Failure::kIo, "{}. A run needs {} to {}; mend that, or choose another folder",
         problem.what(), folder.native(), needed);
  }
}

}  // namespace kognac::driver
