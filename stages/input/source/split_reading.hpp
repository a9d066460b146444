#pragma once

#include "input/source/split.hpp"
#include "input/source/syntax_reader.hpp"

// The two ends of a split, for its `InputReader`.

namespace kognac {

/// Moves a source that has just been opened to the cut where `split` begins, and gives `point` the
/// state that is assumed there. Returns the position.
std::uint64_t go_to_split(const InputSplit& split, SourceText& text, ResumePoint& point);

/// Describes where reading has stopped. `reader` is null if the file has ended.
SplitEnd end_of_split(const InputSplit& split, const ResumePoint& point, const InputBytes& bytes,
                      const SyntaxReader* reader);

}  // namespace kognac
