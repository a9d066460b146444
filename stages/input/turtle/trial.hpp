#pragma once

#include "input/turtle/lexer.hpp"

namespace kognac {

/// What a line that is not N-Triples comes to as the start of Turtle.
struct TurtleTrial {
  enum Outcome {
    kNotTurtle,
    kOneLine,    ///< Statements that end on the first line.
    kTurtle,     ///< A directive, a longer statement, or one over a limit.
    kOutOfText,  ///< No error so far.
  };

  Outcome outcome = kNotTurtle;
  std::size_t triples = 0;  ///< At least so many were met.
  bool in_long_string = false;
  bool lacks_prefix = false;
  /// Set if all that is wrong with the first line is a prefix.
  TurtleStop cause{};
};

/// Follows the grammar through the statements that start on the first line of `text`.
TurtleTrial try_as_turtle(const TurtleText& text, const Source& source);

}  // namespace kognac
