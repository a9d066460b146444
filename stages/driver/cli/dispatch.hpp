#pragma once

#include <string>
#include <vector>

#include "driver/cli/command.hpp"

namespace kognac::cli {

/// Runs the command that `words` name, reports any error, and returns the exit code.
int dispatch(Commands commands, const std::vector<std::string>& words) noexcept;

}  // namespace kognac::cli
