#pragma once

#include <random>

#include "reading.hpp"

namespace kognac::testing {

/// TriG for a file named "input", with seeming statement ends in its strings and comments, prefixes
/// and a base that change, anonymous nodes, bad terms, bad statements and very long statements.
Sample random_trig(std::mt19937& random);

}  // namespace kognac::testing
