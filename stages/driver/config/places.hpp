#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace kognac::driver {

/// Why a path to write to is not what its author had in mind.
struct PathMistake {
  std::string problem;   ///< Follows the path in a message, and ends with what to do.
  bool certain = false;  ///< Otherwise it deserves only a warning.
};

/// Finds what a shell, a URL handler or Windows would have read otherwise than we do. Relative
/// paths start at `base`. A mistake is never certain where its file or folder exists already, so a
/// name that is really wanted can be had by creating it.
std::optional<PathMistake> find_path_mistake(std::string_view path,
                                             const std::filesystem::path& base);

/// Whether `inner` is `outer` or lies below it, links resolved.
bool lies_within(const std::filesystem::path& inner, const std::filesystem::path& outer);

}  // namespace kognac::driver
