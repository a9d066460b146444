#include "driver/cli/help.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "driver/config/nearest.hpp"
#include "driver/display/console.hpp"

namespace kognac::cli {
namespace {

constexpr std::size_t kHelpColumns = 80;

// `lead`, then `text` filled into lines that are indented as far as `lead` is long.
std::string filled(const std::string& lead, std::string_view text) {
  std::string lines;
  std::string line = lead;
  std::istringstream words{std::string(text)};
  for (std::string word; words >> word;) {
    if (line.size() > lead.size() && line.size() + 1 + word.size() > kHelpColumns) {
      lines += line + "\n";
      line.assign(lead.size(), ' ');
    }
    line += (line.size() > lead.size() ? " " : "") + word;
  }
  return lines + line + "\n";
}

}  // namespace

std::string heading_of(const Parameter& parameter) {
  std::string heading = parameter.name;
  if (!parameter.short_name.empty()) heading.insert(0, parameter.short_name + ", ");
  if (!parameter.value.empty()) heading += " " + parameter.value;
  return heading;
}

std::string explanation_of(const Parameter& parameter) {
  if (parameter.choices.empty()) return parameter.help;
  return fmt::format("{} {} is {}.", parameter.help, parameter.value,
                     driver::list_of_choices(parameter.choices));
}

std::string synopsis_of(const Command& command) {
  std::string text = command.name;
  bool has_options = false;
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.is_option()) {
      const std::string operand = parameter.name + (parameter.repeats() ? "..." : "");
      text += parameter.is_required() ? " " + operand : " [" + operand + "]";
    } else if (parameter.is_required()) {
      text += fmt::format(" {} {}", parameter.name, parameter.value);
    } else {
      has_options = true;
    }
  }
  return has_options ? text + " [OPTION...]" : text;
}

std::string program_help(Commands commands) {
  std::string text = fmt::format("Usage: {} COMMAND [ARGUMENT...]\n\n", kProgram) +
                     filled("", fmt::format("Commands to {}:", kPurpose));
  for (const Command& command : commands) {
    text += filled(fmt::format("  {:12}", command.name), command.summary);
  }
  return text + "\n" + filled("", kAboutResults) +
         fmt::format(
             "\nExamples:\n"
             "  {0} encode dump.nt.gz -o out\n"
             "  {0} lookup out --id 0 1 2\n"
             "  {0} run --help\n"
             "  {0} --version\n",
             kProgram);
}

std::string command_help(const Command& command) {
  std::string text = fmt::format("Usage: {} {}\n\n", kProgram, synopsis_of(command)) +
                     filled("", command.summary + " " + command.details);
  if (!command.definitions.empty()) text += "\n";
  for (const Definition& definition : command.definitions) {
    text += filled(fmt::format("  {:11} ", definition.word), definition.meaning);
  }
  std::size_t width = 0;
  for (const Parameter& parameter : command.parameters) {
    width = std::max(width, heading_of(parameter).size());
  }
  if (width > 0) text += "\n";
  for (const Parameter& parameter : command.parameters) {
    text +=
        filled(fmt::format("  {:{}}  ", heading_of(parameter), width), explanation_of(parameter));
  }
  text += command.examples.size() == 1 ? "\nExample:\n" : "\nExamples:\n";
  for (const std::string& example : command.examples) text += "  " + example + "\n";
  return text;
}

}  // namespace kognac::cli
