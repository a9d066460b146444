#include <fmt/core.h>

#include "driver/cli/help.hpp"
#include "driver/display/console.hpp"
#include "kognac/pipeline.hpp"

namespace kognac::cli {
namespace {

constexpr std::string_view kManualEnding = R"(.SH EXIT STATUS
.TP
.B 0
All is well.
.TP
.B 1
A term or ID is absent.
.TP
.B 64
The command line is wrong.
.TP
.B 65
Data is bad or damaged.
.TP
.B 66
An input is missing.
.TP
.B 69
A download failed.
.TP
.B 70
A bug.
.TP
.B 74
Reading or writing failed, or the disk is full.
.TP
.B 75
Another run holds the lock.
.TP
.B 78
The config is wrong, or there is too little memory.
.TP
.BI 128+ n
Signal
.I n
stopped it.
.SH SEE ALSO
The config's keys, the encoding's rules and the file formats are in the
.I docs
folder of the sources and of the package.
)";

// One line of text, in which nothing is taken for a request or turned into typography.
std::string roff(std::string_view text) {
  std::string line = "\\&";
  for (const char c : text) {
    switch (c) {
      case '\\':
        line += "\\e";
        break;
      case '-':
        line += "\\-";
        break;
      case '\'':
        line += "\\(aq";
        break;
      case '`':
        line += "\\(ga";
        break;
      default:
        line += c;
    }
  }
  return line + "\n";
}

std::string manual_section(const Command& command) {
  std::string text = ".SS " + roff(synopsis_of(command)) + roff(command.summary);
  if (!command.details.empty()) text += roff(command.details);
  for (const Definition& definition : command.definitions) {
    text += ".TP\n.B " + roff(definition.word) + roff(definition.meaning);
  }
  for (const Parameter& parameter : command.parameters) {
    text += ".TP\n.B " + roff(heading_of(parameter)) + roff(explanation_of(parameter));
  }
  text += ".PP\n.RS 4\n.EX\n";
  for (const std::string& example : command.examples) text += roff(example);
  return text + ".EE\n.RE\n";
}

}  // namespace

std::string man_page(Commands commands) {
  std::string text = fmt::format(
      ".TH KOGNAC\\-STAGE 1 \"\" \"{0} {1}\" \"User Commands\"\n"
      ".SH NAME\n{0} \\- {2}\n"
      ".SH SYNOPSIS\n.B {0}\n.I COMMAND\n.RI [ ARGUMENT ...]\n.br\n"
      ".B {0}\n.RI [ COMMAND ]\n.B \\-\\-help\n.br\n.B {0} \\-\\-version\n"
      ".SH DESCRIPTION\n{3}.SH COMMANDS\n",
      kProgram, version(), kPurpose, roff(kAboutResults));
  for (const Command& command : commands) text += manual_section(command);
  return text.append(kManualEnding);
}

}  // namespace kognac::cli
