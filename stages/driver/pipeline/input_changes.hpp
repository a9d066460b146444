#pragma once

#include "driver/pipeline/run_state.hpp"
#include "storage/files/discard.hpp"

// Both compare the inputs of the generation about to be published with those of earlier ones.

namespace kognac::driver {

/// Warns of each input that lost more than half of its statements, or is gone. Files whose names
/// differ only in their digits count as one input, so that a dated name may change.
void warn_of_shrunken_inputs(const RunState& state, const Manifest& fresh, const Warn& warn);

/// Warns if `fresh` brings back what a rollback took away.
void warn_of_rolled_back_inputs(const RunState& state, const Manifest& fresh, const Warn& warn);

}  // namespace kognac::driver
