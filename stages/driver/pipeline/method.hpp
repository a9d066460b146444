#pragma once

#include <span>
#include <string>
#include <vector>

#include "driver/pipeline/fingerprint.hpp"
#include "driver/pipeline/run_state.hpp"
#include "kognac/pipeline.hpp"
#include "storage/work/phase.hpp"

namespace kognac::driver {

/// A stage between scan, which judges its own files, and publishing.
struct Step {
  Stage stage;
  Phases phases;
  std::vector<Stage> follows;
  Fingerprint (*settings)(const RunState&);
  bool bulky = false;  ///< Its files are about as large as the result, and are freed after it.
};

std::span<const Step> steps_of_method();

/// What a generation is made from. `content` is scan's fingerprint of the inputs.
Fingerprint result_fingerprint(const Config& config, const std::string& content);

}  // namespace kognac::driver
