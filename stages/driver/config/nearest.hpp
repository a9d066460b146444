#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kognac::driver {

/// The candidate that `word` was most likely meant to be. There must be one.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// "a, b or c".
std::string list_of_choices(const std::vector<std::string>& choices);

}  // namespace kognac::driver
