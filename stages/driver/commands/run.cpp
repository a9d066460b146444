#include "driver/commands/commands.hpp"
#include "driver/commands/running.hpp"

namespace kognac::cli {
namespace {

int run_main(const Arguments& arguments) {
  return run_pipeline(Pipeline::from_config(arguments.one("CONFIG"), arguments.all("--set")),
                      arguments);
}

}  // namespace

Command run_command() {
  return {.name = "run",
          .summary = "Encode the graph that a config file describes.",
          .details =
              "Only the stages that are missing or out of date are run, so a run that was stopped "
              "goes on where it was. The result is published as a new generation in the output "
              "folder. If nothing has changed, nothing is written.",
          .parameters = with_run_options({config_operand()}),
          .examples = {"kognac-stage run dbpedia.yaml",
                       "kognac-stage run dbpedia.yaml --set encoding.top_k=1000 --dry-run"},
          .run = run_main};
}

}  // namespace kognac::cli
