#pragma once

#include <cstddef>
#include <string_view>

// Where tokens and statements of Turtle end, told without parsing them.

namespace kognac {

constexpr bool is_white_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }

/// Whether `text` ends with a dot, and not as a sentence of prose does.
bool ends_like_terms(std::string_view text);

/// A guess whether the lines in `before` end with a statement. It is wrong within a long string.
bool seems_to_end_statement(std::string_view before);

/// The longest start of `text` that ends within no token, but for strings, IRIs and comments.
/// At least one byte follows it.
std::string_view whole_tokens(std::string_view text);

struct QuotedToken {
  const char* end;  ///< Past its closing marks; if it has none, where that became plain.
  bool closed;
  std::size_t marks;  ///< On either side: 1, or 3 for a long string.
};

/// Passes the IRI or string at the start of `text`, whatever it holds.
QuotedToken skip_quoted(std::string_view text);

/// Whether the text of a long string is rather lines of N-Triples between two stray `"""`.
bool spans_stray_quotes(std::string_view content);

struct StatementEnd {
  enum Kind { kDot, kGraphEnd, kUncertain, kOutOfText };
  Kind kind;
  const char* at = nullptr;  ///< Past the dot, or at the brace.
};

/// The end of the bad statement that starts `text`, at or after `error`. It is certain only if all
/// strings, IRIs and brackets on the way are closed, and no directive or graph starts there.
StatementEnd find_statement_end(std::string_view text, const char* error, bool ends_file);

}  // namespace kognac
