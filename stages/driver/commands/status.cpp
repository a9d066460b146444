#include "driver/commands/commands.hpp"
#include "driver/commands/running.hpp"
#include "driver/display/console.hpp"
#include "driver/display/json.hpp"
#include "driver/display/summary.hpp"

namespace kognac::cli {
namespace {

int status_main(const Arguments& arguments) {
  const RunPlan plan =
      Pipeline::from_config(arguments.one("CONFIG"), arguments.all("--set")).status();
  print_data(arguments.has("--json") ? status_json(plan) : status_text(plan));
  return 0;
}

}  // namespace

Command status_command() {
  return {.name = "status",
          .summary = "Show which stages are done, and why the others are not.",
          .details = "It writes nothing, and works during a run.",
          .parameters = {config_operand(), set_option(), {"--json", "", "Print one JSON object."}},
          .examples = {"kognac-stage status dbpedia.yaml"},
          .run = status_main};
}

}  // namespace kognac::cli
