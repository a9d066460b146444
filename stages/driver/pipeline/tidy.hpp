#pragma once

#include "driver/pipeline/run_state.hpp"
#include "driver/pipeline/work_folder.hpp"
#include "storage/files/discard.hpp"

namespace kognac::driver {

/// Records the current generation, then removes what `keep` and `keep_work` do not keep. The result
/// is published by then, so each failure is only a warning, and the next run tries again.
void tidy_up(RunState& state, const WorkFolder& work, bool has_segments, const Warn& warn);

}  // namespace kognac::driver
