#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "input/source/batch_storage.hpp"
#include "input/source/resume_point.hpp"
#include "input/source/source.hpp"
#include "input/source/source_text.hpp"

namespace kognac {

/// How far past a bad line we look to tell whether it starts a statement of Turtle.
inline constexpr std::size_t kTurtleLookahead = 32 * kKiB;

/// Whether the source has any statement or reject before a chunk.
enum class Before { kNothing, kItems, kUnknown };

/// What the line after the last one read calls for.
enum class NextLine {
  kUsual,
  kAlone,  ///< A batch to itself, with `kTurtleLookahead` and all the room that it needs.
  kTurtle,
  kLongTerm,  ///< It is over a limit.
  kTooDeep,
};

struct LinesRead {
  std::size_t bytes = 0;
  std::uint64_t lines = 0;
  Syntax syntax = Syntax::kNTriples;
  Shape shape = Shape::kUnknown;  ///< Of the rejects.
  NextLine next = NextLine::kUsual;
};

/// Adds the N-Triples or N-Quads of `chunk` to `batch`, until one of them ends or a line calls for
/// something else. The lines of rejects count from the chunk's first.
LinesRead parse_lines(const Chunk& chunk, Before before, const Source& source, Batch& batch);

/// The loop of such a function. `Parser::parse_line` returns the line's end, or null once it has
/// set `LinesRead::next`.
template <class Parser>
LinesRead read_each_line(const Chunk& chunk, Batch& batch, const auto&... arguments) {
  LinesRead read;
  const char* line = chunk.lines.data();
  const char* const end = line + chunk.lines.size();
  if (line != end) {
    batch.statements.reserve(batch.storage().most_statements);
    Parser parser(chunk, batch, arguments...);
    for (; line < end && !is_full(batch); ++read.lines) {
      const char* line_end = parser.parse_line(line, read);
      if (line_end == nullptr) break;
      line = line_end + (line_end[0] == '\r' && line_end[1] == '\n' ? 2 : 1);
    }
  }
  read.bytes = static_cast<std::size_t>(std::min(line, end) - chunk.lines.data());
  if (line >= end && chunk.stops_short) read.next = NextLine::kAlone;
  return read;
}

}  // namespace kognac
