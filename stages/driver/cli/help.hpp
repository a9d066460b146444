#pragma once

#include <string>
#include <string_view>

#include "driver/cli/command.hpp"

namespace kognac::cli {

inline constexpr std::string_view kPurpose =
    "turn an RDF graph into a dictionary and integer triples, in fixed memory";

inline constexpr std::string_view kAboutResults =
    "Each run that changes something publishes a generation: a complete, numbered result in the "
    "output folder. The link `current` there names the one in use. Where a command takes a RESULT, "
    "give the output folder, or the folder of one generation. Data goes to standard output; "
    "progress and messages go to standard error.";

std::string program_help(Commands commands);
std::string command_help(const Command& command);

/// "export RESULT --format FORMAT --to FOLDER [OPTION...]".
std::string synopsis_of(const Command& command);
/// "-o, --output FOLDER".
std::string heading_of(const Parameter& parameter);
/// Its help, and its choices.
std::string explanation_of(const Parameter& parameter);

/// In roff, for section 1.
std::string man_page(Commands commands);

std::string bash_completion(Commands commands);

}  // namespace kognac::cli
