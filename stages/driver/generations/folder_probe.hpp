#pragma once

#include <filesystem>

namespace kognac::driver {

enum class Links { kNotNeeded, kNeeded };

/// Tries in `folder` what a run will do there, so that a file system that cannot do it fails the
/// run at its start and not hours later. Throws `Failure::kIo`, naming what was refused.
void probe_folder(const std::filesystem::path& folder, Links links);

}  // namespace kognac::driver
