#pragma once

#include "driver/pipeline/run_state.hpp"
#include "kognac/result.hpp"
#include "storage/files/discard.hpp"

namespace kognac::driver {

/// Tells what an operator should know of `fresh` before it replaces the current generation: IDs
/// that move, inputs that shrank or were rolled back, and settings that the data shows to be
/// doubtful.
void warn_before_publishing(const RunState& state, const Result& fresh, const Warn& warn);

}  // namespace kognac::driver
