#include "driver/pipeline/node.hpp"

#include <algorithm>
#include <utility>

#include "driver/cluster/job_folder.hpp"
#include "driver/cluster/step_file.hpp"
#include "driver/cluster/worker_report.hpp"
#include "driver/pipeline/errors.hpp"
#include "driver/pipeline/method.hpp"
#include "driver/pipeline/placement.hpp"
#include "storage/extmem/scratch_file.hpp"
#include "storage/files/fence.hpp"
#include "storage/files/visibility.hpp"
#include "storage/parallel.hpp"

namespace kognac::driver {
namespace {

/// A file that is not visible yet, or only in part, looks damaged. Only time tells the two apart.
void retry_while_damaged(std::chrono::seconds latency, const std::function<void()>& work) {
  std::exception_ptr damage;
  const auto succeeds = [&] {
    try {
      work();
      return true;
    } catch (const DamagedFile&) {
      damage = std::current_exception();
      return false;
    }
  };
  if (!succeeds() && !wait_until(succeeds, latency)) std::rethrow_exception(damage);
}

void make_own_units(const fs::path& path, unsigned rank, std::chrono::seconds latency,
                    ProgressCounter& progress) {
  FooterCache footers;
  StepFile step;
  retry_while_damaged(latency, [&] { step = StepFile::read(path, version(), footers); });
  step.job.progress = &progress;
  prepare_scratch(step.job.budget.scratch);
  const Fence fence(step.job.work, path.parent_path());

  PhasePlan plan;
  retry_while_damaged(latency, [&] {
    const FooterCache::Scope scope(footers);
    plan = all_phases().at(step.phase)->plan(step.job);
    if (hash_of_units(plan) != step.plan_hash) {
      throw DamagedFile(path, "this node sees other files in the work folder than the driver does");
    }
  });
  footers = {};

  std::vector<std::size_t> units = step.units_of(rank);
  bool is_retry = false;
  retry_while_damaged(latency, [&] {
    if (std::exchange(is_retry, true)) {
      std::erase_if(units, [&](std::size_t unit) { return is_committed(plan.files[unit]); });
    }
    make_units(step.job, plan, units);
  });
}

RunCallbacks callbacks_that_append(const std::function<void(const JobEvent&)>& append) {
  constexpr double kSecondsBetweenProgress = 0.5;
  return {.stage_started =
              [=](Stage stage, const std::string& why) {
                append({.stage_started = {{stage, why}}});
              },
          .progress =
              [=, since_last = Stopwatch()](const RunProgress& progress) mutable {
                if (since_last.seconds() < kSecondsBetweenProgress) return;
                since_last = {};
                append({.progress = progress});
              },
          .stage_finished = [=](const StageReport& report) { append({.stage_finished = report}); },
          .warning = [=](const std::string& text) { append({.warning = text}); }};
}

}  // namespace

int act_as_driver(const fs::path& folder, const Engine& engine, std::chrono::seconds latency) {
  const JobFolder job(folder);
  const unsigned restarts = engine.allocation().value_or(Allocation()).restarts;
  const auto append = [&](const JobEvent& event) { job.append(restarts, event); };
  try {
    JobRequest request;
    retry_while_damaged(latency, [&] { request = job.read_request(version()); });
    const Config config = config_from(request.source);
    const RunCallbacks callbacks = callbacks_that_append(append);
    Monitor monitor(callbacks, config.work);
    append({.summary = run_as_submitted_job(config, request.options, monitor)});
    return 0;
  } catch (...) {
    // A job that is being stopped may be started again, which only the scheduler knows.
    throw_if_cancelled();
    const Error error = current_error();
    // The driver makes some units itself, and a failing disk or mount is then this host's.
    const std::string_view message = error.what();
    const bool lacks_host = error.failure() == Failure::kIo && !message.starts_with("on ");
    const std::string host = lacks_host ? "on " + host_name() + ": " : "";
    append({.error = {{error.failure(), host + error.what()}}});
    throw;
  }
}

int act_as_worker(const fs::path& step, const Engine& engine, std::chrono::seconds latency) {
  const ReportWriter writer(engine.rank());
  WorkerReport report{host_name()};
  ProgressCounter progress;
  const auto pass_on_progress = [&] { writer.progress(progress.done.exchange(0)); };
  try {
    const Ticker ticker(pass_on_progress);
    make_own_units(step, engine.rank(), latency, progress);
  } catch (const DamagedFile& damage) {
    report = {report.host, {}, damage.failure(), damage.what(), damage.path()};
  } catch (...) {
    const Error error = current_error();
    report = {report.host, {}, error.failure(), error.what()};
  }
  pass_on_progress();
  report.use = ResourceUse::of_this_process();
  writer.finish(report);
  return report.failure ? static_cast<int>(*report.failure) : 0;
}

}  // namespace kognac::driver
