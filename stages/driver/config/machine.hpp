#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace kognac::driver {

/// The most memory that the RAM, the process's cgroups and its `ulimit -v` and `-d` leave a run.
/// Tests give a `root` with its own proc/ and sys/.
std::size_t memory_limit(const std::filesystem::path& root = "/");

/// Half of that, but no less than the least budget. The other half is left to the page cache.
std::size_t default_memory(const std::filesystem::path& root = "/");

/// The cores that the process's affinity and cgroups let it use.
unsigned default_threads(const std::filesystem::path& root = "/");

// A result is the same under any memory and threads, so where the machine cannot give what
// `setting` asks for, these take less, and add a warning to `doubts`.
std::size_t fit_memory(std::size_t wanted, std::string_view setting,
                       std::vector<std::string>& doubts);
unsigned fit_threads(unsigned wanted, std::string_view setting, std::vector<std::string>& doubts);

}  // namespace kognac::driver
