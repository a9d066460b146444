#include "driver/cli/dispatch.hpp"

#include <algorithm>

#include "driver/cli/help.hpp"
#include "driver/cli/parser.hpp"
#include "driver/cli/signals.hpp"
#include "driver/config/nearest.hpp"
#include "driver/display/console.hpp"
#include "driver/display/json.hpp"
#include "driver/pipeline/errors.hpp"
#include "storage/fail.hpp"

namespace kognac::cli {
namespace {

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

const Command& find_command(Commands commands, const std::string& name) {
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) return *found;
  std::vector<std::string> known{"--help", "--version"};
  for (const Command& command : commands) known.push_back(command.name);
  fail(Failure::kUsage, "unknown command '{}' (the nearest is {}); see `{} --help`", name,
       driver::nearest(name, known), kProgram);
}

int run_command(Commands commands, const std::vector<std::string>& words, Arguments& arguments) {
  if (words.empty()) {
    print_message(program_help(commands));
    return static_cast<int>(Failure::kUsage);
  }
  if (words[0] == "--version") {
    print_data(fmt::format("{} {}\n", kProgram, version()));
  } else if (words[0] == "help" || asks_for_help(words[0])) {
    print_data(words.size() > 1 ? command_help(find_command(commands, words[1]))
                                : program_help(commands));
  } else {
    const Command& command = find_command(commands, words[0]);
    if (std::none_of(words.begin(), std::ranges::find(words, "--"), asks_for_help)) {
      arguments = parse_arguments(command, {words.begin() + 1, words.end()});
      return command.run(arguments);
    }
    print_data(command_help(command));
  }
  return 0;
}

}  // namespace

int dispatch(Commands commands, const std::vector<std::string>& words) noexcept {
  Arguments arguments;
  try {
    return run_command(commands, words, arguments);
  } catch (...) {
    // After a signal, a failure may be only its echo: Ctrl-C also ends the writer of our pipe.
    const Error error = driver::current_error();
    const int signal = stop_signal();
    const int exit_code = signal != 0 ? 128 + signal : static_cast<int>(error.failure());
    const std::string message =
        signal != 0 ? fmt::format("stopped by signal {}; run it again to go on", signal)
                    : error.what();
    if (arguments.one("--progress") == "json") {
      print_json_error(message, exit_code);
    } else {
      print_notice(message);
    }
    return exit_code;
  }
}

}  // namespace kognac::cli
