#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "storage/settings.hpp"

namespace kognac {

/// How much of a file's start these look at.
inline constexpr std::size_t kDetectionWindow = 4096;

/// What a file that starts with `head` is instead of RDF that we read, and what to do about it.
std::optional<std::string> refusal_of_foreign_format(std::string_view head);

/// The syntax that a name such as "dump.ttl.bz2" claims; `kDetect` if none.
Syntax syntax_by_name(std::string_view name);

}  // namespace kognac
