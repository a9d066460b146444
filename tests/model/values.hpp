#pragma once

#include <optional>
#include <string>
#include <utility>

#include "model/graph.hpp"

namespace kognac::model {

__extension__ using Wide = __int128;

/// Compares as the numbers do. It holds up to 400 digits before the point, and 1,100 after it.
using Number = std::pair<int, std::string>;

/// Seconds in UTC, and the digits of their fraction. A year may have 30 digits.
using Instant = std::pair<Wide, std::string>;

// Each is empty unless the term is a valid literal of its kind.
std::optional<Number> number_in(const Term& term);
std::optional<Instant> instant_in(const Term& term);

}  // namespace kognac::model
