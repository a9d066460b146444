#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "driver/cluster/engine.hpp"
#include "driver/cluster/step_file.hpp"
#include "driver/cluster/worker_report.hpp"
#include "driver/config/config.hpp"
#include "storage/files/fence.hpp"

namespace kognac::driver {

/// Runs each phase as one step of the job that this process is in.
///
/// While it lives, all that the driver and its workers commit in the work folder passes through a
/// `Fence`. The next run removes that first, and is then safe from any node that has lived on.
class ClusterLauncher final : public Launcher {
 public:
  /// The start of the name of a fence's folder, in the work folder.
  static constexpr std::string_view kFencePrefix = ".fence-";
  /// In the work folder: what each node used for each step of the last run.
  static constexpr std::string_view kStepsFile = "steps.tsv";

  struct Context {
    std::vector<const Phase*> all_phases;
    std::string version;
    /// Throws if another run has taken the folders over.
    std::function<void()> check_locks;
  };

  ClusterLauncher(const Config& config, const Allocation& allocation, Context context);
  ~ClusterLauncher() override;

  Machines machines();
  void launch(const Job& job, const Phase& phase, const PhasePlan& plan,
              const std::vector<std::size_t>& units, const FooterCache& footers) override;

  /// The highest RSS of any worker since the last call.
  std::uint64_t take_peak_memory() { return std::exchange(peak_memory_, 0); }

 private:
  struct FailedStep {
    bool all_started = false;
    ProgramEnd end;
  };

  std::optional<FailedStep> run_step(const StepFile& step, const FooterCache& footers);
  void note_use(std::string_view phase, std::string_view worker, const WorkerReport& report);

  const Config& config_;
  const Engine& engine_;
  const unsigned nodes_;
  const Context context_;
  const fs::path folder_;
  const Fence fence_;
  unsigned steps_ = 0;
  std::uint64_t peak_memory_ = 0;
  std::string table_;
};

}  // namespace kognac::driver
