#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "input/rdf/term_parser.hpp"
#include "input/source/source.hpp"
#include "input/turtle/boundaries.hpp"
#include "input/turtle/declarations.hpp"

namespace kognac {

/// A part of a Turtle file. It ends with a line end, or one follows it, and within no token but a
/// string, an IRI or a comment.
struct TurtleText {
  std::string_view text;
  const StopIndex& index;
  bool ends_file = false;
  bool is_transient = false;  ///< It does not last as long as the batch, so all terms are copied.
};

/// A canonical term; or, if it has an error, the term as it was written.
struct TurtleTerm {
  std::string_view text;
  ParseError error = ParseError::kNone;
  TextPosition error_at{};
};

/// Why a parser cannot go on. The lexer and the parser throw it; `parse_turtle` returns it.
struct TurtleStop {
  enum Kind {
    kNone,
    kOutOfText,
    kOutOfRoom,   ///< In the batch.
    kOutOfState,  ///< What comes next needs more than a guess at the text before.
    kSyntax,
    kLongTerm,
    kTooDeep,
  };

  Kind kind = kNone;
  const char* at = nullptr;
  ParseError error = ParseError::kNone;
};

/// Reads the tokens of Turtle, and makes canonical terms of them. IRIs, strings and blank node
/// labels are left to the `TermParser` that N-Triples uses.
class TurtleLexer {
 public:
  /// With no `buffer` it only follows the grammar, and the terms mean nothing.
  TurtleLexer(const TurtleText& text, TextPosition start, const Source& source,
              LocalDeclarations& declarations, TermBuffer* buffer);

  const char* at() const { return at_; }
  const char* end() const { return end_; }
  bool ends_file() const { return ends_file_; }
  void move_to(const char* at) { at_ = at; }

  /// Quickest if the places asked for do not go back.
  TextPosition position_of(const char* at);

  /// Where the next token starts.
  const char* next_token() {
    const char* at = at_ + (*at_ == ' ' ? 1 : 0);
    return static_cast<unsigned char>(*at) > '#' || *at == '"' ? at : skip_gap(at);
  }

  /// Passes the comment that starts right here.
  void read_comment();
  /// The comments that are not UTF-8, as far as it has looked ahead. The caller empties this.
  std::vector<std::string_view>& bad_comments() { return bad_comments_; }

  /// Passes `marks` if they come next.
  bool accept(std::string_view marks) {
    const char* at = next_token();
    if (std::string_view(at, marks.size()) != marks) return false;
    at_ = at + marks.size();
    return true;
  }
  void expect(std::string_view marks, ParseError otherwise);
  /// Passes a word, given in lower case, that starts right here in any case.
  bool accept_keyword(std::string_view word);

  /// Reads a term that is one token, or a literal.
  TurtleTerm read(Place place);
  /// These read the parts of a directive.
  std::string_view read_prefix();
  std::string_view read_declared_iri();
  void read_version();

  /// Makes one term of several, which has the first of their errors.
  TurtleTerm join(std::initializer_list<TurtleTerm> parts);
  /// Copies `text` to the buffer, and leaves `spare` bytes after it.
  std::string_view copy(std::string_view text, std::size_t spare = 0);

  void set_base(const std::string& base) { terms_.set_base(base); }

  /// For text that may not be Turtle: takes any prefix as declared, and notes the first that is
  /// not.
  void start_trial() { is_trial_ = true; }
  const char* undeclared_prefix() const { return undeclared_prefix_; }

  [[noreturn]] void refuse(ParseError error, const char* at) const;

 private:
  const char* skip_gap(const char* at);
  const char* comment_end(const char* at);
  TurtleTerm read_iri(ParseError otherwise);
  TurtleTerm read_bracketed_iri();
  TurtleTerm read_word(Place place);
  TurtleTerm read_prefixed_name(const char* colon);
  const char* copy_unusual_local_name(const char* start);
  std::size_t local_character_size(const char* at, bool first) const;
  TurtleTerm read_label();
  TurtleTerm read_number();
  TurtleTerm read_literal();
  TurtleTerm read_string();
  void read_language(TurtleTerm& literal);
  void read_datatype(TurtleTerm& literal);

  /// The token from here to `end`, in which `terms_` has met an error.
  TurtleTerm bad_token(const char* end);
  QuotedToken closed_token() const;
  void append(std::string_view& term, std::string_view more);
  void move_to_buffer(std::string_view& term);
  void check_size(std::string_view term, const char* at) const;

  const char* at_;
  const char* const begin_;
  const char* const end_;
  const bool ends_file_;
  const bool copies_all_;
  const Source& source_;
  LocalDeclarations& declarations_;
  TermBuffer no_room_;
  TermBuffer& buffer_;
  TermParser terms_;

  const TextPosition start_;
  const char* counted_;
  TextPosition counted_position_;

  std::vector<std::string_view> bad_comments_;
  bool is_trial_ = false;
  const char* undeclared_prefix_ = nullptr;
};

}  // namespace kognac
