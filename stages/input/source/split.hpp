#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>

#include "input/compression/cut.hpp"
#include "input/source/resume_point.hpp"

// A split is the text between two cuts of a file, which one machine reads while others read the
// rest. Its reader must assume what the text before has done to the parser, and reports what its
// own text does. Adding those reports up in order shows whether each assumption was right.

namespace kognac {

/// The IRI of each prefix, and under the name "@base" the base.
using DeclaredIris = std::map<std::string, std::string>;

/// All that a parser carries from one statement to the next.
struct ParserState {
  ReadMode mode = ReadMode::kLines;
  std::uint64_t lines = 0;
  std::uint64_t anonymous_nodes = 0;
  bool in_graph = false;
  ParseError graph_error = ParseError::kNone;
  DeclaredIris declarations;
};

inline auto fields_of(ParserState& state) {
  return std::tie(state.mode, state.lines, state.anonymous_nodes, state.in_graph, state.graph_error,
                  state.declarations);
}

struct InputSplit {
  enum class Trust {
    kCountOnly,  ///< `before` is surely wrong, so the statements are not worth keeping.
    kGuess,      ///< An error may be the fault of `before`, and so does not stop the run.
    kCertain,
  };

  std::optional<Cut> begin;  ///< Nothing at the start of the file.
  std::optional<Cut> end;    ///< Nothing at its end.
  ParserState before;
  Trust trust = Trust::kCertain;
};

inline auto fields_of(InputSplit& split) {
  return std::tie(split.begin, split.end, split.before, split.trust);
}

/// How the reading of a split ended.
struct SplitEnd {
  enum class Kind {
    kAtCut,            ///< Between two statements, where the next split begins; or with the file.
    kPastCut,          ///< The cut lies within a statement, or was no place to begin decoding.
    kTooManyPrefixes,  ///< The declarations are too large to hand on.
    kFailed,           ///< With an error.
  };

  Kind kind = Kind::kFailed;
  /// Its declarations are only those that differ from `InputSplit::before`.
  ParserState after;
  bool had_statements = false;
  unsigned syntaxes = 0;  ///< As in `ResumePoint`.
  std::string containers;
};

inline auto fields_of(SplitEnd& end) {
  return std::tie(end.kind, end.after, end.had_statements, end.syntaxes, end.containers);
}

}  // namespace kognac
