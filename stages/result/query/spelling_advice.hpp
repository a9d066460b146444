#pragma once

#include <string>
#include <string_view>

#include "kognac/result.hpp"

namespace kognac {

/// For a term that `result` does not have: what is wrong with its spelling, and which terms that
/// are there it may have meant. Empty if it is well spelled, and nothing like it is there.
std::string advise_on_spelling(const Result& result, std::string_view query);

}  // namespace kognac
