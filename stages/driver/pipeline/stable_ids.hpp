#pragma once

#include <optional>

#include "driver/pipeline/run_state.hpp"
#include "kognac/result.hpp"
#include "storage/files/discard.hpp"

// The driver's side of stable IDs: which dictionary a run goes on from, and what it leaves when it
// does not.

namespace kognac::driver {

/// Sets `kept_ids` and the job's previous dictionary, unless the run numbers afresh. Writes
/// nothing.
void find_kept_ids(RunState& state);

/// Makes sure that the kept dictionary is whole. Throws `Failure::kBadData`, with what to do, if
/// not.
void secure_kept_ids(const RunState& state);

/// Whether the run gives fresh IDs to an output whose readers rely on stable ones.
bool ends_stable_numbering(const RunState& state);

/// Where a run ends a numbering, writes the map from the current IDs to those of `fresh`, and
/// returns its name in that generation.
std::optional<fs::path> write_id_map_if_due(const RunState& state, const Result& fresh,
                                            const Warn& warn);

}  // namespace kognac::driver
