#pragma once

#include <cstdint>
#include <filesystem>

#include "storage/files/discard.hpp"

namespace kognac::driver {

/// `kognac::roll_back`, which also warns if the generation has another numbering.
std::uint64_t roll_back(const std::filesystem::path& output, const Warn& warn);

}  // namespace kognac::driver
