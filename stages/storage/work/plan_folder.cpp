#include "storage/work/plan_folder.hpp"

#include <sys/stat.h>

#include "storage/files/fence.hpp"

namespace kognac {

PlanFolder::PlanFolder(Job job, bool counts_progress) : job_(std::move(job)) {
  job_.plans = job_.work / unique_name(kPrefix);
  if (!counts_progress) job_.progress = &unwatched_;
  if (::mkdir(job_.plans.c_str(), 0777) != 0) throw_io_error("create the folder", job_.plans);
}

PlanFolder::~PlanFolder() {
  std::error_code left_to_the_next_run;
  fs::remove_all(job_.plans, left_to_the_next_run);
}

std::vector<fs::path> report_files(const Job& job, std::string_view name, std::size_t units) {
  std::vector<fs::path> files;
  for (std::size_t unit = 0; unit < units; ++unit) {
    files.push_back(job.plans / (std::string(name) + "-" + std::to_string(unit)));
  }
  return files;
}

}  // namespace kognac
