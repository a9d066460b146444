#include <malloc.h>
#include <sys/resource.h>

#include <csignal>
#include <string>
#include <vector>

#include "driver/cli/dispatch.hpp"
#include "driver/commands/commands.hpp"
#include "storage/units.hpp"

namespace {

// Left to itself, malloc keeps freed memory in an arena for each thread, which the budget does
// not see. These are the process's settings, so the library leaves them to its host.
void keep_heap_tight() {
  ::mallopt(M_ARENA_MAX, 2);
  ::mallopt(M_MMAP_THRESHOLD, 256 * kognac::kKiB);
  ::mallopt(M_TRIM_THRESHOLD, kognac::kMiB);
}

// Each worker holds a few files open, and a large machine has hundreds of workers.
void allow_all_open_files() {
  rlimit limit{};
  if (::getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  ::setrlimit(RLIMIT_NOFILE, &limit);
}

}  // namespace

int main(int argc, char** argv) {
  keep_heap_tight();
  allow_all_open_files();
  std::signal(SIGXFSZ, SIG_IGN);  // The write then fails, and the error names the file.
  std::signal(SIGPIPE, SIG_DFL);  // `decode | head` ends quietly, whatever our parent set.
  return kognac::cli::dispatch(kognac::cli::all_commands(), {argv + 1, argv + argc});
}
