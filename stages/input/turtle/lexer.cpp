#include "input/turtle/lexer.hpp"

#include <algorithm>
#include <utility>

namespace kognac {

TurtleLexer::TurtleLexer(const TurtleText& text, TextPosition start, const Source& source,
                         LocalDeclarations& declarations, TermBuffer* buffer)
    : at_(text.text.data()),
      begin_(at_),
      end_(at_ + text.text.size()),
      ends_file_(text.ends_file),
      copies_all_(text.is_transient),
      source_(source),
      declarations_(declarations),
      buffer_(buffer != nullptr ? *buffer : no_room_),
      terms_(text.index, source.terms, buffer_),
      start_(start),
      counted_(at_),
      counted_position_(start) {
  terms_.follow_turtle();
  terms_.set_base(declarations.base());
}

TextPosition TurtleLexer::position_of(const char* at) {
  if (at < counted_) {
    counted_ = begin_;
    counted_position_ = start_;
  }
  counted_position_.advance({std::exchange(counted_, at), at});
  return counted_position_;
}

const char* TurtleLexer::comment_end(const char* at) {
  const std::string_view comment(at, std::find_if(at, end_, is_line_end));
  if (at + comment.size() == end_ && !ends_file_) throw TurtleStop{TurtleStop::kOutOfText, at};
  const bool is_new = bad_comments_.empty() || bad_comments_.back().data() < at;
  if (is_new && valid_utf8_size(comment) != comment.size()) bad_comments_.push_back(comment);
  return at + comment.size();
}

void TurtleLexer::read_comment() { at_ = comment_end(at_); }

const char* TurtleLexer::skip_gap(const char* at) {
  for (; at < end_; ++at) {
    if (*at == '#') {
      at = comment_end(at);
    } else if (!is_white_space(*at)) {
      return at;
    }
  }
  refuse(ParseError::kCutStatement, end_);
}

void TurtleLexer::expect(std::string_view marks, ParseError otherwise) {
  if (!accept(marks)) refuse(otherwise, next_token());
}

void TurtleLexer::refuse(ParseError error, const char* at) const {
  if (at < end_) {
    const bool is_text = decode_utf8({at, end_}).size != 0;
    throw TurtleStop{TurtleStop::kSyntax, at, is_text ? error : ParseError::kNotUtf8};
  }
  throw TurtleStop{ends_file_ ? TurtleStop::kSyntax : TurtleStop::kOutOfText, end_,
                   ParseError::kCutStatement};
}

TurtleTerm TurtleLexer::read(Place place) {
  const char* start = at_ = next_token();
  const char first = *start;
  TurtleTerm term;
  if (first == '<' && start[1] != '<') {
    term = read_bracketed_iri();
  } else if (first == '_' && place != Place::kPredicate) {
    term = read_label();
  } else if (place == Place::kObject && (first == '"' || first == '\'')) {
    term = read_literal();
  } else if (place == Place::kObject &&
             (is_ascii_digit(first) || first == '+' || first == '-' || first == '.')) {
    term = read_number();
  } else {
    term = read_word(place);
  }
  if (term.error != ParseError::kNone) [[unlikely]]
    term.text = {start, at_};
  if (copies_all_ && term.text.data() == start) term.text = copy(term.text);
  check_size(term.text, start);
  return term;
}

TurtleTerm TurtleLexer::read_bracketed_iri() {
  TurtleTerm iri;
  const char* end = terms_.read(Place::kPredicate, at_, iri.text);
  if (end == nullptr) return bad_token(closed_token().end);
  at_ = end;
  return iri;
}

std::string_view TurtleLexer::read_declared_iri() {
  const char* start = at_ = next_token();
  if (*start != '<' || start[1] == '<') refuse(ParseError::kDirective, start);
  const TurtleTerm iri = read_bracketed_iri();
  if (iri.error != ParseError::kNone) refuse(iri.error, terms_.error_at());
  check_size(iri.text, start);
  return iri.text.empty() ? iri.text : iri.text.substr(1, iri.text.size() - 2);
}

TurtleTerm TurtleLexer::bad_token(const char* end) {
  return {{std::exchange(at_, end), end}, terms_.error(), position_of(terms_.error_at())};
}

QuotedToken TurtleLexer::closed_token() const {
  const QuotedToken token = skip_quoted({at_, end_});
  if (token.closed) return token;
  if (token.marks == 3 && ends_file_) refuse(ParseError::kOpenLongString, at_);
  if (*at_ != '<') refuse(ParseError::kOpenString, token.end);
  refuse(*token.end == '<' ? ParseError::kBracketInIri : ParseError::kOpenIri, token.end);
}

TurtleTerm TurtleLexer::join(std::initializer_list<TurtleTerm> parts) {
  TurtleTerm whole;
  const char* start = buffer_.next();
  for (const TurtleTerm& part : parts) {
    if (whole.error == ParseError::kNone) whole = part;
    buffer_.append(part.text);
  }
  whole.text = {start, buffer_.next()};
  check_size(whole.text, at_);
  return whole;
}

std::string_view TurtleLexer::copy(std::string_view text, std::size_t spare) {
  const char* start = buffer_.next();
  buffer_.append(text);
  const std::string_view copied(start, buffer_.next());
  if (buffer_.reserve(spare)) buffer_.move_to(buffer_.next() + spare);
  check_size(text, at_);
  return copied;
}

void TurtleLexer::move_to_buffer(std::string_view& term) {
  if (term.data() + term.size() != buffer_.next()) term = copy(term);
}

/// Copies nothing if `more` already follows the term.
void TurtleLexer::append(std::string_view& term, std::string_view more) {
  if (term.data() + term.size() != more.data()) {
    move_to_buffer(term);
    buffer_.append(more);
  }
  if (!buffer_.overflowed()) term = {term.data(), term.size() + more.size()};
}

void TurtleLexer::check_size(std::string_view term, const char* at) const {
  if (!buffer_.overflowed() && term.size() <= source_.longest_term) [[likely]]
    return;
  if (&buffer_ == &no_room_) return;
  const bool too_long = term.size() > source_.longest_term;
  throw TurtleStop{too_long ? TurtleStop::kLongTerm : TurtleStop::kOutOfRoom, at};
}

}  // namespace kognac
