// Numbers, and strings with their tags and datatypes.

#include <algorithm>
#include <utility>

#include "input/turtle/lexer.hpp"
#include "input/turtle/vocabulary.hpp"

namespace kognac {
namespace {

const char* skip_sign(const char* at) { return at + (*at == '+' || *at == '-' ? 1 : 0); }

const char* skip_digits(const char* at) {
  while (is_ascii_digit(*at)) ++at;
  return at;
}

const char* skip_exponent(const char* at) {
  const bool found = ascii_lower(*at) == 'e' && is_ascii_digit(*skip_sign(at + 1));
  return found ? skip_digits(skip_sign(at + 1)) : at;
}

}  // namespace

TurtleTerm TurtleLexer::read_number() {
  const char* digits = skip_sign(at_);
  const char* point = skip_digits(digits);
  const char* exponent = point;
  if (*point == '.' &&
      (is_ascii_digit(point[1]) || (point != digits && skip_exponent(point + 1) != point + 1))) {
    exponent = skip_digits(point + 1);
  }
  if (exponent == digits) refuse(ParseError::kNoObject, at_);
  const char* end = skip_exponent(exponent);

  const char* start = buffer_.next();
  buffer_.append('"');
  buffer_.append({std::exchange(at_, end), end});
  buffer_.append(end != exponent ? turtle::kDouble
                 : end != point  ? turtle::kDecimal
                                 : turtle::kInteger);
  return {{start, buffer_.next()}};
}

TurtleTerm TurtleLexer::read_literal() {
  TurtleTerm literal = read_string();
  const char* suffix = next_token();
  if (*suffix != '@' && *suffix != '^') return literal;
  at_ = suffix;
  if (*suffix == '@') {
    read_language(literal);
  } else {
    read_datatype(literal);
  }
  return literal;
}

TurtleTerm TurtleLexer::read_string() {
  TurtleTerm string;
  if (*at_ == '"' && (at_[1] != '"' || at_[2] != '"')) [[likely]] {
    const char* end = terms_.read_string(at_, string.text);
    if (end == nullptr) return bad_token(closed_token().end);
    at_ = end;
    return string;
  }
  const QuotedToken token = closed_token();
  const std::string_view content(at_ + token.marks, token.end - token.marks);
  const bool may_be_lines = source_.named_as_lines || (is_trial_ && !source_.named_as_turtle);
  if (may_be_lines && spans_stray_quotes(content)) refuse(ParseError::kStrayQuotes, at_);
  if (!terms_.respell_string(content, string.text)) return bad_token(token.end);
  at_ = token.end;
  return string;
}

void TurtleLexer::read_version() {
  const char* start = at_ = next_token();
  if (*start != '"' && *start != '\'') refuse(ParseError::kDirective, start);
  if (closed_token().marks != 1) refuse(ParseError::kDirective, start);
  const ParseError error = read_string().error;
  if (error != ParseError::kNone) refuse(error, start);
}

void TurtleLexer::read_language(TurtleTerm& literal) {
  const char* end = language_tag_end(at_ + 1);
  const std::string_view tag(std::exchange(at_, end), end);
  const ParseError error = check_language(tag.substr(1));
  if (error != ParseError::kNone && literal.error == ParseError::kNone) {
    literal = {{}, error, position_of(tag.data() + 1)};
  }
  if (literal.error != ParseError::kNone) return;
  if (std::ranges::all_of(tag, [](char c) { return c == ascii_lower(c); })) {
    return append(literal.text, tag);
  }
  append(literal.text, lower_case(tag));
}

void TurtleLexer::read_datatype(TurtleTerm& literal) {
  const char* carets = at_;
  expect("^^", ParseError::kNoDatatype);
  const char* start = next_token();
  std::string_view typed = literal.text;
  // A prefixed name is then written out right where it belongs.
  if (*start != '<') move_to_buffer(typed);
  const std::string_view bare = typed;
  append(typed, {carets, 2});
  TurtleTerm datatype = read_iri(ParseError::kNoDatatype);
  if (literal.error != ParseError::kNone) return;
  if (datatype.error == ParseError::kNone) {
    datatype.error = check_datatype(datatype.text, source_.terms.strict);
    if (datatype.error != ParseError::kNone) datatype.error_at = position_of(start);
  }
  if (datatype.error != ParseError::kNone) {
    literal = datatype;
  } else if (datatype.text == kXsdString) {
    literal.text = bare;
  } else {
    append(typed, datatype.text);
    literal.text = typed;
  }
}

}  // namespace kognac
