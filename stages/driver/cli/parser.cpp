#include "driver/cli/parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "driver/config/nearest.hpp"
#include "driver/config/places.hpp"
#include "driver/display/console.hpp"
#include "storage/fail.hpp"

namespace kognac::cli {
namespace {

[[noreturn]] void refuse_usage(const Command& command, std::string_view problem) {
  fail(Failure::kUsage, "{}; see `{} {} --help`", problem, kProgram, command.name);
}

CLI::Option* declare(CLI::App& app, const Parameter& parameter) {
  if (parameter.is_option() && parameter.value.empty()) {
    return app.add_flag(parameter.name)->disable_flag_override();
  }
  CLI::Option* option = app.add_option(
      parameter.short_name.empty() ? parameter.name : parameter.short_name + "," + parameter.name);
  if (parameter.repeats()) option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  return option;
}

// CLI11 would split a repeating operand such as "[a,b]", so the operands are dealt out here.
void deal_operands(const Command& command, std::vector<std::string> operands,
                   Arguments& arguments) {
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_option() || operands.empty()) continue;
    const auto end = parameter.repeats() ? operands.end() : operands.begin() + 1;
    arguments.set(parameter.name, {operands.begin(), end});
    operands.erase(operands.begin(), end);
  }
  if (!operands.empty()) refuse_usage(command, fmt::format("'{}' is one too many", operands[0]));
}

void refuse_unknown_options(const Command& command, const std::vector<std::string>& unclaimed) {
  std::vector<std::string> known{"--help"};
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_option()) known.push_back(parameter.name);
  }
  for (const std::string& word : unclaimed) {
    if (word.size() < 2 || !word.starts_with('-')) continue;
    const std::string name = word.substr(0, word.find('='));
    refuse_usage(command, fmt::format("unknown option {} (the nearest is {})", name,
                                      driver::nearest(name, known)));
  }
}

// Every option that takes a FOLDER or a FILE names a place to write to.
void check_place(const Command& command, const Parameter& parameter, const std::string& path) {
  const auto mistake = driver::find_path_mistake(path, {});
  if (!mistake) return;
  const std::string problem =
      fmt::format("{} is '{}', which {}", parameter.name, path, mistake->problem);
  if (mistake->certain) refuse_usage(command, problem);
  print_warning(problem);
}

void check_values(const Command& command, const Parameter& parameter, const Arguments& arguments) {
  if (parameter.is_required() && !arguments.has(parameter.name)) {
    refuse_usage(command, parameter.name + " is missing");
  }
  for (const std::string& value : arguments.all(parameter.name)) {
    if (value.empty()) refuse_usage(command, parameter.name + " is empty");
    if (parameter.value == "FOLDER" || parameter.value == "FILE")
      check_place(command, parameter, value);
    if (parameter.choices.empty() || std::ranges::count(parameter.choices, value) > 0) continue;
    refuse_usage(command, fmt::format("{} is '{}'; expected {} (the nearest is {})", parameter.name,
                                      value, driver::list_of_choices(parameter.choices),
                                      driver::nearest(value, parameter.choices)));
  }
}

}  // namespace

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::map<std::string, const CLI::Option*> options;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.is_option()) options[parameter.name] = declare(app, parameter);
  }
  const auto end_of_options = std::ranges::find(words, "--");
  try {
    app.parse(std::vector(std::make_reverse_iterator(end_of_options), words.rend()));
  } catch (const CLI::Error& problem) {
    refuse_usage(command, problem.what());
  }
  std::vector<std::string> operands = app.remaining();
  refuse_unknown_options(command, operands);
  if (end_of_options != words.end())
    operands.insert(operands.end(), end_of_options + 1, words.end());

  Arguments arguments;
  for (const auto& [name, option] : options) {
    if (option->count() > 0) arguments.set(name, option->results());
  }
  deal_operands(command, std::move(operands), arguments);
  for (const Parameter& parameter : command.parameters) check_values(command, parameter, arguments);
  return arguments;
}

}  // namespace kognac::cli
