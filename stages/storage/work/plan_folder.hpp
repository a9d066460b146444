#pragma once

#include <string_view>
#include <vector>

#include "storage/pages/page_writer.hpp"
#include "storage/pages/serialize.hpp"
#include "storage/work/phase.hpp"

namespace kognac {

/// Holds the plans and reports of phases whose units do not follow from the work folder alone:
/// scan's follow from the inputs, and publishing's from the output folder.
///
/// The driver writes a plan here, and each unit commits a report. The folder has a new name each
/// time, so that no machine has cached anything about it. No later run reads it.
class PlanFolder {
 public:
  /// The start of its name, in the work folder.
  static constexpr std::string_view kPrefix = ".plans-";
  static constexpr FileKind kKind = "PLAN";

  /// The units of these phases do not count as the job's progress, unless `counts_progress`.
  explicit PlanFolder(Job job, bool counts_progress = false);
  ~PlanFolder();
  PlanFolder(const PlanFolder&) = delete;
  PlanFolder& operator=(const PlanFolder&) = delete;

  /// The job, with `Job::plans` set.
  const Job& job() const { return job_; }
  void run(const Phase& phase) const { run_phases(job_, {&phase, 1}); }

 private:
  ProgressCounter unwatched_;
  Job job_;
};

/// The files `NAME-0`, `NAME-1`, … in the job's plan folder.
std::vector<fs::path> report_files(const Job& job, std::string_view name, std::size_t units);

/// Commits a plan or a report. It is not synced, since it does not outlive the run.
template <class T>
void write_plan_file(const fs::path& path, const T& content) {
  PageWriter(path, PlanFolder::kKind).commit_scratch(serialize(content));
}

template <class T>
T read_plan_file(const fs::path& path) {
  return deserialize<T>(PageFile(path, PlanFolder::kKind).metadata());
}

}  // namespace kognac
