#include "storage/work/phase.hpp"

#include <algorithm>

#include "storage/io/background_commits.hpp"
#include "storage/pages/footer_cache.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

WorkerPlan workers_for(Budget budget, const MemoryNeed& need, std::size_t units) {
  budget.threads = static_cast<unsigned>(std::min<std::size_t>(budget.threads, units));
  const std::size_t all = budget.sole_share(need.least, need.shared, need.purpose);
  return budget.plan_workers(std::clamp(need.ample, need.least, all), need.shared, need.purpose);
}

std::vector<std::size_t> missing_units(const PhasePlan& plan) {
  std::vector<std::size_t> missing;
  for (std::size_t unit = 0; unit < plan.files.size(); ++unit) {
    if (!is_committed(plan.files[unit])) missing.push_back(unit);
  }
  return missing;
}

void run_phase(const Job& job, const Phase& phase) {
  FooterCache footers;
  const PhasePlan plan = [&] {
    const FooterCache::Scope scope(footers);
    return phase.plan(job);
  }();
  const std::vector<std::size_t> missing = missing_units(plan);
  if (!plan.fills_machine) {
    job.progress->total += plan.files.size();
    job.progress->advance(plan.files.size() - missing.size());
  }
  // A lone unit is not worth the time that it takes to start another machine.
  if (job.machines.launcher != nullptr && missing.size() > 1) {
    job.machines.launcher->launch(job, phase, plan, missing, footers);
  } else {
    footers = {};
    make_units(job, plan, missing);
  }
  for (const fs::path& file : plan.spent) remove_tree(file);
}

}  // namespace

void make_units(const Job& job, const PhasePlan& plan, const std::vector<std::size_t>& units) {
  if (units.empty()) return;
  const WorkerPlan workers = plan.fills_machine
                                 ? WorkerPlan{1, job.budget.usable}
                                 : workers_for(job.budget, plan.memory, units.size());
  BackgroundCommits commits(workers.count);
  parallel_for(units.size(), workers.count, [&](std::size_t index) {
    const Unit unit{units[index], plan.files[units[index]], workers.memory_each};
    const BackgroundCommits::Scope scope(commits, unit.file);
    plan.make(unit);
    if (!plan.fills_machine) job.progress->advance(1);
  });
  commits.wait();
}

void run_phases(const Job& job, Phases phases) {
  for (const Phase& phase : phases) run_phase(job, phase);
}

}  // namespace kognac
