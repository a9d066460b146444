#pragma once

#include <functional>
#include <map>
#include <vector>

#include "driver/cluster/launcher.hpp"
#include "driver/pipeline/monitor.hpp"
#include "driver/pipeline/planner.hpp"
#include "driver/pipeline/run_locks.hpp"
#include "storage/files/file.hpp"

namespace kognac::driver {

/// One run, by someone who holds the locks on the output and work folders.
class Run {
 public:
  /// `cluster` is null for a run on this machine alone.
  Run(const Config& config, const RunOptions& options, Discovery inputs, Monitor& monitor,
      RunLocks& locks, ClusterLauncher* cluster);

  ~Run();
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  /// Removes what the options say to redo, and finds out whether anything is left to do.
  bool has_work();
  /// The summary lacks the total time, and this process's memory.
  RunSummary execute();

 private:
  void warn_of_full_disks();
  RunSummary::Ending run_stages();
  void scan();
  void take(const Step& step);
  void publish();
  void tidy();

  /// `work` returns the disk space that its files take.
  void perform(const StageStatus& status, const Fingerprint& fingerprint,
               const std::function<std::uint64_t()>& work);
  void noting_failure(Stage stage, const Fingerprint& fingerprint,
                      const std::function<void()>& work);
  void reuse(Stage stage);
  void discard(const DamagedFile& damage);

  std::vector<StageReport> reports() const;
  RunSummary summarise(RunSummary::Ending ending) const;

  Monitor& monitor_;
  RunLocks& locks_;
  ClusterLauncher* const cluster_;
  RunState state_;
  WorkFolder work_;
  ScanPlan scan_;
  Planner planner_;
  std::map<Stage, StageReport> reports_;
  std::uint64_t peak_on_cluster_ = 0;
  bool is_planned_ = false;
  bool scanned_ = false;
  unsigned repairs_ = 0;
  bool started_over_ = false;
};

}  // namespace kognac::driver
