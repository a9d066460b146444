#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "storage/budget.hpp"

namespace kognac::fetch {

/// Why `file` is not what its `name` and the `old` file that it replaces lead us to expect, if it
/// is not. It reads all of `file`, as a run would. `old` need not exist. Throws
/// `Failure::kBadConfig` if the budget is too small to tell.
std::optional<std::string> why_unfit(const std::filesystem::path& file, const std::string& name,
                                     const std::filesystem::path& old, const Budget& budget);

}  // namespace kognac::fetch
