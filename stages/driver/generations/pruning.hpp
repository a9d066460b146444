#pragma once

#include <cstdint>
#include <vector>

#include "driver/generations/history.hpp"

namespace kognac::driver {

/// Our generations before the current one, the most worth keeping first: those that led to it, then
/// those that were rolled back and replaced.
std::vector<std::uint64_t> older_generations(const History& history);

/// Removes a generation's files, and its folder unless someone has put others there. A folder
/// without a sound manifest of its own is left alone.
void remove_generation(const OutputFolder& output, std::uint64_t generation);

}  // namespace kognac::driver
