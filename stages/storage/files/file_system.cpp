#include "storage/files/file_system.hpp"

#include <fmt/format.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <optional>
#include <string>

namespace kognac {
namespace {

constexpr std::array kOptionsForLocalLocks{",nolock", ",local_lock=all", ",local_lock=posix",
                                           ",localflock", ",nobrl"};

// The kernel lists a lock on a FUSE file only if it keeps the lock itself, for want of a server.
bool kernel_keeps_lock(const File& file) {
  std::ifstream info(fmt::format("/proc/self/fdinfo/{}", file.descriptor()));
  if (!info) return true;
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("lock:")) return true;
  }
  return false;
}

bool is_mounted_with_local_locks(dev_t device) {
  const std::string field = fmt::format(" {}:{} ", major(device), minor(device));
  std::ifstream mounts("/proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    if (line.find(field) == std::string::npos) continue;
    const std::string options = line.substr(line.rfind(' '));
    return std::ranges::any_of(kOptionsForLocalLocks, [&](const char* option) {
      return options.find(option) != std::string::npos;
    });
  }
  return false;
}

}  // namespace

bool has_lasting_inodes(const fs::path& path, dev_t device) {
  thread_local std::optional<std::pair<dev_t, bool>> last_answer;
  if (!last_answer || last_answer->first != device) {
    struct statfs system {};
    last_answer = {device,
                   ::statfs(path.c_str(), &system) != 0 || system.f_type != FUSE_SUPER_MAGIC};
  }
  return last_answer->second;
}

bool is_lock_local(const File& file) {
  struct statfs system {};
  struct stat status {};
  if (::fstatfs(file.descriptor(), &system) != 0 || ::fstat(file.descriptor(), &status) != 0) {
    throw_io_error("examine", file.path());
  }
  return system.f_type == FUSE_SUPER_MAGIC ? kernel_keeps_lock(file)
                                           : is_mounted_with_local_locks(status.st_dev);
}

}  // namespace kognac
