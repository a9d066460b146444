#pragma once

#include <cstdint>
#include <string>

#include "input/rdf/parse_error.hpp"
#include "input/source/source.hpp"

namespace kognac {

/// Which `SyntaxReader` the source at hand needs next.
enum class ReadMode : std::uint8_t { kEnded, kLines, kTurtle, kDocument };

/// What a source looks like, even if no statement of it can be read.
enum class Shape : std::uint8_t { kUnknown, kRdf, kTurtleWithoutPrefixes };

/// The places are offsets in the source's text.
struct TurtleResumePoint {
  std::uint64_t start = 0;
  std::uint64_t declarations_end = 0;  ///< No prefix and no base has changed since.

  // The latest place between two statements, and the state there.
  std::uint64_t statement = 0;
  TextPosition position{};
  std::uint64_t anonymous_nodes = 0;
  bool in_graph = false;
  ParseError graph_error = ParseError::kNone;
};

/// How far an input has been read, with all that a later reader needs to go on from there.
struct ResumePoint {
  /// Counts each byte of lines and of Turtle, and each statement or reject of a document.
  std::uint64_t position() const { return source_start + offset + items; }

  /// The start of the next source of the same input.
  ResumePoint next_source(ReadMode first_mode) const;

  void saw(Syntax syntax) { syntaxes |= 1U << static_cast<unsigned>(syntax); }
  bool has_seen(Syntax syntax) const {
    return (syntaxes >> static_cast<unsigned>(syntax) & 1U) != 0;
  }
  /// The first evidence stands.
  void note_shape(Shape seen) { shape = shape == Shape::kUnknown ? seen : shape; }

  /// As `InputRange::resume`.
  std::string pack() const;
  static ResumePoint unpack(const std::string& packed);

  // Of the input so far.
  std::uint64_t sources = 0;
  std::uint64_t source_start = 0;
  unsigned syntaxes = 0;
  std::uint64_t relative_iris = 0;
  std::uint64_t sources_with_relative_iris = 0;

  // Of the source at hand.
  ReadMode mode = ReadMode::kEnded;
  std::uint64_t offset = 0;  ///< In its text.
  std::uint64_t lines = 0;   ///< Those that were read as lines, before any Turtle.
  std::uint64_t items = 0;   ///< Of a document.
  TurtleResumePoint turtle{};
  Shape shape = Shape::kUnknown;
  bool had_statements = false;
  bool had_rejects = false;
  bool had_relative_iris = false;
  std::string token{};  ///< For `InputBytes::skip_to`.
};

}  // namespace kognac
