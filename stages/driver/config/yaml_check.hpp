#pragma once

#include <cstddef>
#include <string>

namespace kognac::driver {

/// Keys and values together. yaml-cpp takes about 1 KiB for each, which must fit the least memory.
inline constexpr std::size_t kMostConfigValues = 25'000;

/// Throws `YAML::ParserException` for what yaml-cpp would misread or loop on, and
/// `Failure::kBadConfig`, with `name`, for more values than a config may have.
void check_yaml(const std::string& text, const std::string& name);

}  // namespace kognac::driver
