#include "driver/config/machine.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include "storage/budget.hpp"
#include "storage/files/file.hpp"

namespace kognac::driver {
namespace {

// The process's cgroups and all above them: the unified ones, and version 1's for `controller`.
std::vector<fs::path> cgroup_folders(const fs::path& root, const std::string& controller) {
  std::vector<fs::path> folders;
  std::ifstream memberships(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string group;
  while (std::getline(memberships, number, ':') && std::getline(memberships, controllers, ':') &&
         std::getline(memberships, group)) {
    const bool unified = controllers.empty();
    if (!unified && ("," + controllers + ",").find("," + controller + ",") == std::string::npos) {
      continue;
    }
    folders.push_back(root / "sys/fs/cgroup" / (unified ? "" : controller));
    for (const fs::path& part : fs::path(group).relative_path()) {
      folders.push_back(folders.back() / part);
    }
  }
  return folders;
}

// None for "max", "-1" or a file that is not there.
std::vector<std::uint64_t> limits_in(const fs::path& file) {
  std::vector<std::uint64_t> limits;
  std::ifstream stream(file);
  for (std::int64_t limit = 0; stream >> limit && limit > 0;) limits.push_back(limit);
  return limits;
}

}  // namespace

std::size_t default_memory(const fs::path& root) {
  std::uint64_t limit = ::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE);
  for (const fs::path& folder : cgroup_folders(root, "memory")) {
    for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
      for (const std::uint64_t bytes : limits_in(folder / name)) limit = std::min(limit, bytes);
    }
  }
  return std::max(limit / 2 / kMiB * kMiB, Budget::kLeastMemory);
}

unsigned default_threads(const fs::path& root) {
  cpu_set_t allowed;
  std::uint64_t cores = ::sched_getaffinity(0, sizeof allowed, &allowed) == 0
                            ? CPU_COUNT(&allowed)
                            : std::max(std::thread::hardware_concurrency(), 1U);
  for (const fs::path& folder : cgroup_folders(root, "cpu")) {
    std::vector<std::uint64_t> quota_and_period;
    for (const char* name : {"cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"}) {
      std::ranges::copy(limits_in(folder / name), std::back_inserter(quota_and_period));
    }
    if (quota_and_period.size() == 2) {
      cores = std::min(cores, divide_up(quota_and_period[0], quota_and_period[1]));
    }
  }
  return static_cast<unsigned>(cores);
}

}  // namespace kognac::driver
