#pragma once

#include <string>
#include <string_view>

namespace kognac::assign {

/// A value's key is at most so much longer than its term: a double may have 767 digits.
inline constexpr std::size_t kValueKeyGrowth = 800;

/// If `term` is a valid number, date or dateTime, sets `key` to its key and returns true. Equal
/// values have equal keys.
bool make_value_key(std::string_view term, std::string& key);

}  // namespace kognac::assign
