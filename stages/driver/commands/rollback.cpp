#include <fmt/core.h>

#include <filesystem>

#include "driver/commands/commands.hpp"
#include "driver/commands/running.hpp"
#include "driver/display/console.hpp"
#include "driver/pipeline/roll_back.hpp"

namespace kognac::cli {
namespace {

int rollback_main(const Arguments& arguments) {
  std::filesystem::path output = arguments.one("OUTPUT");
  if (std::filesystem::is_regular_file(output)) output = Pipeline::from_config(output).output();
  const std::uint64_t generation = driver::roll_back(output, print_warning);
  if (!arguments.has("--quiet"))
    print_notice(fmt::format("generation {} is now current", generation));
  return 0;
}

}  // namespace

Command rollback_command() {
  return {.name = "rollback",
          .summary = "Make the previous generation current again.",
          .details =
              "It is verified first, and nothing is removed. The next run publishes whatever the "
              "inputs then hold, with a warning if they are what was rolled back.",
          .parameters = {{"OUTPUT", "", "An output folder, or a config that names one.",
                          Parameter::Times::kOnce},
                         quiet_option()},
          .examples = {"kognac-stage rollback out"},
          .run = rollback_main};
}

}  // namespace kognac::cli
