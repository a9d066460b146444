#pragma once

#include <string>
#include <vector>

#include "driver/pipeline/method.hpp"
#include "driver/pipeline/run_state.hpp"
#include "driver/pipeline/work_folder.hpp"
#include "scan/scan.hpp"

namespace kognac::driver {

/// Decides what must be done, and says why. A run and `status` ask the same questions.
class Planner {
 public:
  /// It sees later changes to all three.
  Planner(const RunState& state, const WorkFolder& work, const ScanPlan& scan)
      : state_(state), work_(work), scan_(scan) {}

  /// Whether the current generation is what a run would publish.
  bool is_published() const;

  Fingerprint fingerprint_for(const Step& step) const;

  /// Takes the stages before it to be done.
  StageStatus judge(const Step& step) const;

  /// Every stage up to `RunOptions::until`.
  std::vector<StageStatus> judge_all() const;

 private:
  StageStatus judge_scan() const;
  StageStatus judge_phases(const Step& step) const;
  StageStatus judge_publishing() const;
  bool is_forced(Stage stage) const;
  std::string why_not_published() const;

  const RunState& state_;
  const WorkFolder& work_;
  const ScanPlan& scan_;
};

/// From what the run has posted alone, since it is changing everything else.
std::vector<StageStatus> statuses_during(const ActiveRun& run, const std::string& holder);

}  // namespace kognac::driver
