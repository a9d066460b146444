#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "driver/display/console.hpp"
#include "result/report/report.hpp"

namespace kognac::cli {
namespace {

int stats_main(const Arguments& arguments) {
  const Result result = Result::open(arguments.one("RESULT"));
  print_data(arguments.has("--json") ? report::stats_json(result) : report::stats_text(result));
  return 0;
}

}  // namespace

Command stats_command() {
  return {.name = "stats",
          .summary = "Print the counts, size and cost of a result.",
          .parameters = {result_operand(), {"--json", "", "Print one JSON object."}},
          .examples = {"kognac-stage stats out"},
          .run = stats_main};
}

}  // namespace kognac::cli
