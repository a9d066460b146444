#include <fmt/format.h>

#include "driver/cli/help.hpp"
#include "driver/config/config.hpp"
#include "driver/display/console.hpp"

namespace kognac::cli {
namespace {

// Where no word fits, the shell falls back on file names.
constexpr std::string_view kCompletionScript = R"(# bash completion for {program}
_kognac_stage() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  if ((COMP_CWORD == 1)); then
    words='{commands} --help --version'
  elif [[ $current == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{options}    esac
  else
    case "${{COMP_WORDS[1]}} $previous" in
{values}      *' --set')
        words='{keys}='
        compopt -o nospace 2>/dev/null
        ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _kognac_stage {program}
)";

std::string completion_case(std::string_view pattern, const std::vector<std::string>& words) {
  return fmt::format("      '{}') words='{}' ;;\n", pattern, fmt::join(words, " "));
}

}  // namespace

std::string bash_completion(Commands commands) {
  std::vector<std::string> names;
  std::string options;
  std::string values;
  for (const Command& command : commands) {
    names.push_back(command.name);
    std::vector<std::string> own{"--help"};
    for (const Parameter& parameter : command.parameters) {
      if (parameter.is_option()) own.push_back(parameter.name);
      if (parameter.choices.empty()) continue;
      values += completion_case(command.name + " " + parameter.name, parameter.choices);
    }
    options += completion_case(command.name, own);
  }
  const std::vector<std::string> keys = driver::config_keys();
  return fmt::format(fmt::runtime(kCompletionScript), fmt::arg("program", kProgram),
                     fmt::arg("commands", fmt::join(names, " ")), fmt::arg("options", options),
                     fmt::arg("values", values), fmt::arg("keys", fmt::join(keys, "= ")));
}

}  // namespace kognac::cli
