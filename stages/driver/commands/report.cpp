#include "result/report/report.hpp"
#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "driver/display/console.hpp"

namespace kognac::cli {
namespace {

int report_main(const Arguments& arguments) {
  write_document(arguments.one("--to", "-"),
                 report::html_page(Result::open(arguments.one("RESULT"))));
  return 0;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .summary = "Write an HTML page that describes a result.",
          .details =
              "It shows what was encoded, and how the IDs are laid out. The page is "
              "self-contained, and uses no network.",
          .parameters = {result_operand(),
                         {"--to", "FILE", "Where the page goes. Default: standard output."}},
          .examples = {"kognac-stage report out --to report.html"},
          .run = report_main};
}

}  // namespace kognac::cli
