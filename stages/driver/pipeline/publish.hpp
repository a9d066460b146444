#pragma once

#include <span>
#include <string>

#include "driver/pipeline/fingerprint.hpp"
#include "driver/pipeline/monitor.hpp"
#include "driver/pipeline/run_locks.hpp"
#include "driver/pipeline/run_state.hpp"
#include "kognac/result.hpp"

namespace kognac::driver {

/// Makes a generation of the stages' work, verifies it, and only then makes it current. If it
/// throws, `current` is whole: as it was, unless the very last sync failed.
Manifest publish_generation(const RunState& state, const Fingerprint& made_from,
                            std::span<const StageReport> stages, Monitor& monitor,
                            const RunLocks& locks);

/// The time now, in ISO 8601 and UTC.
std::string timestamp();

}  // namespace kognac::driver
