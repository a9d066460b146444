#pragma once

#include <cstdint>
#include <optional>

#include "driver/generations/output_folder.hpp"

namespace kognac::driver {

/// Removes all but `keep` generations. Those that were rolled back and then replaced go first.
void prune_generations(const OutputFolder& output, std::uint64_t keep);

/// The generation that the current one replaced or, if that is gone, the next older one.
std::optional<std::uint64_t> generation_before_current(const OutputFolder& output);

/// The generation that stable IDs go on from. After a rollback that is not the current one, as
/// readers have seen the IDs of the later ones too.
std::optional<std::uint64_t> generation_with_latest_ids(const OutputFolder& output);

}  // namespace kognac::driver
