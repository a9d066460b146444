#include "driver/config/machine.hpp"

#include <fmt/core.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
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

std::uint64_t address_space_limit() {
  std::uint64_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; ::getrlimit(resource, &limit) == 0)
      least = std::min<std::uint64_t>(least, limit.rlim_cur);
  }
  return least;
}

// Under a limit on address space, half of it is left for what is mapped but hardly touched: the
// libraries, the heap's arenas and the threads' stacks, which get an eighth.
unsigned threads_with_room_for_a_stack() {
  std::size_t stack = 8 * kMiB;
  if (pthread_attr_t defaults; ::pthread_getattr_default_np(&defaults) == 0) {
    ::pthread_attr_getstacksize(&defaults, &stack);
    ::pthread_attr_destroy(&defaults);
  }
  return static_cast<unsigned>(std::clamp<std::uint64_t>(address_space_limit() / 8 / stack, 1,
                                                         std::numeric_limits<unsigned>::max()));
}

}  // namespace

std::size_t memory_limit(const fs::path& root) {
  std::uint64_t limit = std::min<std::uint64_t>(::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE),
                                                address_space_limit() / 2);
  for (const fs::path& folder : cgroup_folders(root, "memory")) {
    for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
      for (const std::uint64_t bytes : limits_in(folder / name)) limit = std::min(limit, bytes);
    }
  }
  return limit;
}

std::size_t default_memory(const fs::path& root) {
  return std::max(memory_limit(root) / 2 / kMiB * kMiB, Budget::kLeastMemory);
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
  return std::min(static_cast<unsigned>(cores), threads_with_room_for_a_stack());
}

std::size_t fit_memory(std::size_t wanted, std::string_view setting,
                       std::vector<std::string>& doubts) {
  const std::size_t limit = memory_limit();
  if (wanted <= std::max(limit, Budget::kLeastMemory)) return wanted;
  const std::size_t memory = std::max(limit / 4 * 3 / kMiB * kMiB, Budget::kLeastMemory);
  doubts.push_back(
      fmt::format("{} is {}, but the RAM, the container and `ulimit` leave a run only {}; using "
                  "{}. Set it lower, or raise that limit",
                  setting, format_bytes(wanted), format_bytes(limit), format_bytes(memory)));
  return memory;
}

unsigned fit_threads(unsigned wanted, std::string_view setting, std::vector<std::string>& doubts) {
  constexpr unsigned kHarmlessThreads = 16;
  const unsigned threads = std::min(wanted, threads_with_room_for_a_stack());
  if (threads < wanted) {
    doubts.push_back(
        fmt::format("{} is {}, but `ulimit` leaves address space for only {}; using those", setting,
                    wanted, threads));
  } else if (wanted > kHarmlessThreads && wanted > 4 * default_threads()) {
    doubts.push_back(
        fmt::format("{} is {}, but this process may use only {} cores, and more threads only "
                    "divide the memory; set it lower",
                    setting, wanted, default_threads()));
  }
  return threads;
}

}  // namespace kognac::driver
