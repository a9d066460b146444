#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace kognac::driver {

using CommandLine = std::vector<std::string>;

struct ProgramEnd {
  int status = 0;      ///< 128 + n if signal n ended it.
  std::string output;  ///< Unless its lines were handed on.
  std::string errors;  ///< The end of its standard error, without the last line end.
};

/// Runs a program that is on the PATH, to its end, even if the run is cancelled meanwhile. Throws
/// `Failure::kBadConfig` if it cannot be started.
ProgramEnd run_to_end(const CommandLine& command);

/// The same, but hands on each line of its output, and stops it if the run is cancelled.
ProgramEnd run_and_follow(const CommandLine& command,
                          const std::function<void(std::string_view)>& take_line);

/// As one would type it into a shell.
std::string quote_for_shell(const CommandLine& command);

}  // namespace kognac::driver
