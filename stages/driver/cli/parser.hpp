#pragma once

#include <string>
#include <vector>

#include "driver/cli/command.hpp"

namespace kognac::cli {

/// `words` follow the command's name. Throws `Failure::kUsage`, suggesting the nearest option or
/// value for a mistyped one.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace kognac::cli
