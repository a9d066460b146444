#include "driver/cli/help.hpp"
#include "driver/commands/commands.hpp"
#include "driver/display/console.hpp"

namespace kognac::cli {
namespace {

int completion_main(const Arguments& /*arguments*/) {
  print_data(bash_completion(all_commands()));
  return 0;
}

}  // namespace

Command completion_command() {
  return {.name = "completion",
          .summary = "Print the completion script for bash.",
          .examples = {"source <(kognac-stage completion)"},
          .run = completion_main};
}

}  // namespace kognac::cli
