#pragma once

#include <filesystem>

namespace kognac {

/// The same place as a person would write it: `configs/../out` becomes `out`, and `./out` too.
/// A `..` after a symbolic link stays, because it does not lead back to where the link is.
std::filesystem::path plain_path(const std::filesystem::path& path);

}  // namespace kognac
