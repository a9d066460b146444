#pragma once

#include <string_view>

#include "input/source.hpp"

namespace kognac {

/// What follows the text that is tried.
enum class Sequel { kNone, kAvailable, kOutOfReach };

enum class Trial {
  kNotTurtle,
  kOneLine,    ///< A statement of Turtle that ends on its first line.
  kTurtle,     ///< A directive or a longer statement.
  kUndecided,  ///< Only if more text is available.
};

/// Tells a bad line of N-Triples from the start of Turtle, by parsing one statement of `text`.
Trial try_as_turtle(std::string_view text, Sequel sequel, const Source& member);

/// Whether `start`, of a line too long to try whole, has a directive or several triples.
bool starts_like_turtle(std::string_view start, const Source& member);

}  // namespace kognac
