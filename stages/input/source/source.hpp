#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "input/rdf/term_parser.hpp"
#include "storage/budget.hpp"
#include "storage/settings.hpp"

namespace kognac {

/// Both count from 1. Columns count characters.
struct TextPosition {
  /// Moves past `text`, which does not end between a CR and its LF.
  void advance(std::string_view text);
  /// Where `within` lies, which counts from here.
  TextPosition plus(TextPosition within) const {
    return {line + within.line - 1, within.line == 1 ? column + within.column - 1 : within.column};
  }

  std::uint64_t line = 1;
  std::uint64_t column = 1;
};

/// What makes a file of lines go on as Turtle.
enum class TurtleEvidence {
  kNever,
  kAnyStatement,  ///< A statement that is valid Turtle but not N-Triples.
  kStrong,        ///< Such a statement if it is the first, a directive, or spans lines.
};

/// One file, bare or in an archive, and how to read it.
struct Source {
  /// Decides by the input's settings, the file's name and `head`, the start of its text. Throws
  /// for what is known not to be RDF that we read.
  Source(const InputFile& input, const std::string& name_in_archive, std::string_view head,
         bool is_xml, const ParseSettings& settings, const Budget& budget);

  /// These throw `Failure::kBadData`, naming the file and the place.
  [[noreturn]] void refuse(std::string_view cause) const;
  [[noreturn]] void refuse(TextPosition at, std::string_view cause) const;
  [[noreturn]] void refuse_long_term(TextPosition at) const;
  [[noreturn]] void refuse_long_statement(TextPosition at) const;
  [[noreturn]] void refuse_nesting(TextPosition at) const;

  std::string name;   ///< Within its archive.
  std::string shown;  ///< For messages.
  Syntax syntax;      ///< Never `kDetect`: where that is set, the most that the content may be.
  Syntax turtle_syntax = Syntax::kTrig;  ///< Or `kTurtle`, which has no graphs.
  bool named_as_lines = false;           ///< These two only where the syntax is left to detection.
  bool named_as_turtle = false;
  TurtleEvidence evidence = TurtleEvidence::kNever;
  bool syntax_is_set = false;   ///< By the input's settings.
  bool charset_is_set = false;  ///< Likewise; it then overrules what the text declares.
  TermRules terms;
  std::size_t longest_term;
};

constexpr bool is_line_syntax(Syntax syntax) {
  return syntax == Syntax::kNTriples || syntax == Syntax::kNQuads || syntax == Syntax::kTsv;
}

}  // namespace kognac
