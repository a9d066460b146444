#include "driver/cli/signals.hpp"
#include "driver/commands/commands.hpp"
#include "driver/config/values.hpp"
#include "driver/pipeline/node.hpp"
#include "storage/parallel.hpp"

namespace kognac::cli {
namespace {

int worker_main(const Arguments& arguments) {
  const driver::Engine& engine = driver::engine_named(arguments.one("--engine"));
  const std::chrono::seconds latency(driver::parse_count(arguments.one("--wait")).value_or(0));
  if (!arguments.has("--driver"))
    return driver::act_as_worker(arguments.one("TASK"), engine, latency);
  const CancellationScope cancellation(stop_on_signals());
  return driver::act_as_driver(arguments.one("TASK"), engine, latency);
}

}  // namespace

Command worker_command() {
  return {
      .name = "worker",
      .summary = "Do one node's part of a run on a cluster.",
      .details =
          "You never start this yourself. With cluster.engine set, run has the cluster start it on "
          "each node.",
      .parameters = {{"TASK", "", "What run has left for it in the work folder.",
                      Parameter::Times::kOnce},
                     {"--engine", "NAME", "The value of cluster.engine.", Parameter::Times::kOnce},
                     {"--wait", "SECONDS", "The value of cluster.latency_wait."},
                     {"--driver", "", "Drive the whole job, rather than work on one step."}},
      .examples = {"kognac-stage worker out/work/.job-NEW --engine slurm --driver"},
      .run = worker_main};
}

}  // namespace kognac::cli
