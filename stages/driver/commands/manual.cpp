#include "driver/cli/help.hpp"
#include "driver/commands/commands.hpp"
#include "driver/display/console.hpp"

namespace kognac::cli {
namespace {

int manual_main(const Arguments& /*arguments*/) {
  print_data(man_page(all_commands()));
  return 0;
}

}  // namespace

Command manual_command() {
  return {.name = "manual",
          .summary = "Print the man page.",
          .examples = {"kognac-stage manual | man -l -"},
          .run = manual_main};
}

}  // namespace kognac::cli
