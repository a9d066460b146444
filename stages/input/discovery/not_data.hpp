#pragma once

#include <optional>
#include <string_view>

namespace kognac {

/// Why a file or folder of this name is hidden, if it is.
std::optional<std::string_view> why_hidden(std::string_view name);

/// Why a file of this name is plainly not data, if so. In doubt it is data: a stray file then
/// stops the run with a message, where a skipped one would leave the graph incomplete.
std::optional<std::string_view> why_not_data(std::string_view name);

/// Both of the above, for every part of a path within an archive.
std::optional<std::string_view> why_member_is_not_data(std::string_view path);

/// Whether the name ends as that of a compressed file or an archive does.
bool has_container_suffix(std::string_view name);

}  // namespace kognac
