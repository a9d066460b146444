#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kognac {

bool has_wildcard(std::string_view pattern);

/// What a shell makes of `a.{nt,ttl}` and `part-{01..12}`; the pattern alone if it has neither.
std::vector<std::string> expand_braces(const std::string& pattern);

/// Whether any of the globs matches `path` or a folder above it. A glob with no slash but a final
/// one matches a name at any depth; others match from the start of the path, or of
/// `full_path`, which is how messages name the file.
bool is_excluded(std::span<const std::string> globs, std::string_view path,
                 std::string_view full_path);

/// A glob that matches just this name.
std::string glob_for(std::string_view name);

}  // namespace kognac
