#pragma once

#include "driver/config/config.hpp"

namespace kognac::driver {

/// Judges the settings together. Throws `Failure::kBadConfig` for what cannot work, and adds to
/// `config.doubts` what is only unlikely. `file` is the config's own path, if it has one.
void cross_check(Config& config, const std::filesystem::path& file);

}  // namespace kognac::driver
