#pragma once

#include <cstddef>
#include <cstdint>

#include "input/input_reader.hpp"
#include "input/source.hpp"
#include "input/source_text.hpp"

namespace kognac {

/// How far past a bad line we look to tell whether it starts a statement of Turtle.
inline constexpr std::size_t kTurtleLookahead = 32 * kKiB;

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
  bool had_graphs = false;
  NextLine next = NextLine::kUsual;
};

/// Adds the N-Triples or N-Quads of `chunk` to `batch`, until one of them ends or a line calls for
/// something else. The lines of rejects count from the chunk's first.
LinesRead parse_lines(const Chunk& chunk, const Source& member, Batch& batch);

}  // namespace kognac
