#pragma once

#include <cstddef>
#include <filesystem>

namespace kognac::driver {

/// Half of what the RAM and the process's cgroups allow, but no less than the least budget. The
/// other half is left to the page cache. Tests give a `root` with its own proc/ and sys/.
std::size_t default_memory(const std::filesystem::path& root = "/");

/// The cores that the process's affinity and cgroups let it use.
unsigned default_threads(const std::filesystem::path& root = "/");

}  // namespace kognac::driver
