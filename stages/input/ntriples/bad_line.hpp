#pragma once

#include "input/ntriples/line_parser.hpp"

namespace kognac {

/// A line that is neither N-Triples nor N-Quads.
struct BadLine {
  std::string_view text;  ///< Without its line end.
  ParseError error;
  const char* error_at;
};

/// Tells whether `line`, which lies in `chunk`, starts Turtle or needs a longer look. If neither,
/// answers `NextLine::kUsual` and gives `line` its true cause. `index` covers the lookahead too.
NextLine diagnose(BadLine& line, const Chunk& chunk, const StopIndex& index, Before before,
                  const Source& source);

/// What a diagnosed line says of its file.
Shape shape_of(const BadLine& line);

}  // namespace kognac
