#include "storage/work/phase.hpp"

#include <algorithm>

#include "storage/io/background_commits.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

WorkerPlan workers_for(Budget budget, const MemoryNeed& need, std::size_t units) {
  budget.threads = static_cast<unsigned>(std::min<std::size_t>(budget.threads, units));
  const std::size_t all = budget.sole_share(need.least, need.shared, need.purpose);
  return budget.plan_workers(std::clamp(need.ample, need.least, all), need.shared, need.purpose);
}

void make_missing_units(const Job& job, const PhasePlan& plan) {
  std::vector<std::size_t> missing;
  for (std::size_t unit = 0; unit < plan.files.size(); ++unit) {
    if (!is_committed(plan.files[unit])) missing.push_back(unit);
  }
  job.progress->total += plan.files.size();
  job.progress->advance(plan.files.size() - missing.size());
  if (missing.empty()) return;

  const WorkerPlan workers = workers_for(job.budget, plan.memory, missing.size());
  BackgroundCommits commits(workers.count);
  parallel_for(missing.size(), workers.count, [&](std::size_t index) {
    const Unit unit{missing[index], plan.files[missing[index]], workers.memory_each};
    const BackgroundCommits::Scope scope(commits, unit.file);
    plan.make(unit);
    job.progress->advance(1);
  });
  commits.wait();
}

}  // namespace

void run_phases(const Job& job, Phases phases) {
  for (const Phase& phase : phases) {
    const PhasePlan plan = phase.plan(job);
    make_missing_units(job, plan);
    for (const fs::path& file : plan.spent) remove_tree(file);
  }
}

}  // namespace kognac
