#pragma once

#include <span>
#include <string>
#include <vector>

#include "driver/pipeline/fingerprint.hpp"
#include "driver/pipeline/run_state.hpp"
#include "kognac/pipeline.hpp"
#include "storage/work/phase.hpp"

namespace kognac::driver {

/// A row of the one table of stages.
struct Step {
  enum class Kind {
    kReading,     ///< Its units are the segments that it fills, and it judges its own files.
    kPhases,      ///< It starts over when its settings, or a stage that it follows, have changed.
    kPublishing,  ///< Its files are a generation.
  };

  Stage stage;
  std::string_view name;
  Kind kind;
  Phases phases;
  std::vector<Stage> follows;
  Fingerprint (*settings)(const RunState&);
  KeepWork kept_under;  ///< The least `keep_work` under which its files outlast the run.
  double
      share_of_text;  ///< What it writes for each byte of N-Triples, on the high side of DBpedia's.
};

/// In the order of `Stage`.
std::span<const Step> steps_of_method();

inline const Step& step_of(Stage stage) {
  return steps_of_method()[static_cast<std::size_t>(stage)];
}

/// Those of all steps, in order. A worker is told its phase by its place here.
std::vector<const Phase*> all_phases();

/// What a generation is made from. `content` is scan's fingerprint of the inputs.
Fingerprint result_fingerprint(const Config& config, const std::string& content);

}  // namespace kognac::driver
