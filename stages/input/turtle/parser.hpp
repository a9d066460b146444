#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "input/source/batch.hpp"
#include "input/turtle/lexer.hpp"

namespace kognac {

/// An open statement, or an open bracket within it.
struct TurtleFrame {
  enum Kind : std::uint8_t { kStatement, kBlankNode, kCollection, kAnnotation };
  enum Expected : std::uint8_t {
    kVerb,
    kVerbOrGraph,  ///< The subject may yet prove to be a graph's name.
    kVerbOrEnd,    ///< The subject has made statements of its own.
    kAfterSemicolon,
    kObject,
    kAfterObject,
    kNextItem,
  };

  Kind kind;
  Expected expected;
  TurtleTerm subject;
  TurtleTerm predicate{};
  TurtleTerm object{};
};

/// All that a parser needs to know of the text before its own, beside the declarations.
struct TurtleState {
  /// Makes the terms of `open` outlive the text and the batch that they came from.
  void keep_terms();

  TextPosition position;
  std::uint64_t anonymous_nodes = 0;
  std::optional<bool> in_graph;                ///< Unknown to a parser that guesses.
  ParseError graph_error = ParseError::kNone;  ///< In the name of the open graph.
  std::vector<TurtleFrame> open;               ///< Empty between statements.
  std::shared_ptr<const std::string> kept_terms;
};

enum class TurtleMode {
  /// Reads whole statements. One with a syntax error becomes a reject, if its end is certain.
  kWhole,
  /// The same, for text that is only guessed to start with a statement. Lines and anonymous nodes
  /// count from its start, and the labels of those lack their numbers.
  kGuess,
  /// Like `kWhole`, but it may stop after any token of the first statement, whose triples are
  /// then beyond recall: a syntax error there is no reject.
  kSplit,
  /// Follows the grammar through one statement, and gives nothing but its reject, if it is bad.
  kCheck,
};

struct TurtleRead {
  explicit TurtleRead(Declarations& file) : declarations(file) {}

  /// Completes the labels that `TurtleMode::kGuess` has left in `batch`.
  void number_anonymous_nodes(std::uint64_t before, const BlankScope& scope, Batch& batch) const;

  std::size_t bytes = 0;
  TurtleState state;  ///< After `bytes`.
  TurtleStop stop;
  TextPosition stop_position;

  LocalDeclarations declarations;
  std::size_t directives_end = 0;  ///< 0 if there were none.
  bool had_graph_names = false;

  // What a guess leaves to be checked and completed.
  std::optional<bool> assumed_in_graph;
  std::vector<char*> missing_numbers;
};

/// Adds the Turtle or TriG of `text` to an empty batch, and starts no token beyond `most` bytes.
/// It changes nothing else, so that the caller may drop the result. Thread-safe.
TurtleRead parse_turtle(const TurtleText& text, std::uint64_t most, TurtleMode mode,
                        const TurtleState& state, Declarations& declarations, const Source& source,
                        Batch& batch);

}  // namespace kognac
