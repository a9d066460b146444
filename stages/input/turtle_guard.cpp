#include "input/turtle_guard.hpp"

#include <algorithm>
#include <array>

#include "input/flaw_mark.hpp"

namespace kognac {
namespace {

constexpr std::size_t kTokenPiece = 4 * kKiB;

enum ByteClass : unsigned char { kPlainInIri = 1, kPlainInString = 2, kPlainInName = 4 };

constexpr auto kByteClasses = [] {
  std::array<unsigned char, 256> classes{};
  for (char32_t c = 0; c < 0x80; ++c) {
    if (!is_forbidden_in_iri(c)) classes[c] |= kPlainInIri;
    if (!is_escaped_in_string(c) && c != '\'') classes[c] |= kPlainInString;
    if (is_ascii_letter(c) || is_ascii_digit(c) || c == '_' || c == '-') classes[c] |= kPlainInName;
  }
  return classes;
}();

std::size_t run_of(ByteClass wanted, std::string_view text) {
  const std::size_t most = std::min(text.size(), kTokenPiece);
  std::size_t size = 0;
  while (size < most && (kByteClasses[static_cast<unsigned char>(text[size])] & wanted) != 0)
    ++size;
  return size;
}

char byte_at(std::string_view text, std::size_t at) { return at < text.size() ? text[at] : '\0'; }
bool is_beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80; }

/// serd takes a prefix such as `true:` for a boolean. These names gain an "x", and so that they
/// stay distinct, so do the same with any number of "x" in front.
bool is_like_a_boolean(std::string_view name) {
  name = name.substr(0, TextCursor::kLookahead);
  while (name.starts_with('x')) name.remove_prefix(1);
  const std::size_t size = name.starts_with("true") ? 4 : name.starts_with("false") ? 5 : 0;
  return size != 0 && (byte_at(name, size) == ':' || run_of(kPlainInName, name.substr(size)) != 0);
}

std::size_t exponent_start_size(std::string_view text) {
  if (ascii_lower(byte_at(text, 0)) != 'e') return 0;
  const std::size_t size = byte_at(text, 1) == '+' || byte_at(text, 1) == '-' ? 2 : 1;
  return is_ascii_digit(byte_at(text, size)) ? size : 0;
}

}  // namespace

TurtleGuard::TurtleGuard(TextCursor cursor, const Source& member, DocumentSink* sink)
    : cursor_(std::move(cursor)), member_(member), sink_(sink) {}

std::string_view TurtleGuard::next() {
  out_.clear();
  while (out_.empty() && !ended_) {
    if (token_ == Token::kNone) {
      skip_space();
      const std::string_view text = cursor_.ahead();
      ended_ = text.empty();
      if (ended_) return " ";  // Ends a last name or number.
      start_token(text);
    }
    if (token_ == Token::kIri) {
      continue_quoted<Within::kIri>();
    } else if (token_ == Token::kString) {
      continue_quoted<Within::kString>();
    } else if (token_ != Token::kNone) {
      continue_word();
    }
  }
  return out_;
}

void TurtleGuard::skip_space() {
  for (std::string_view text = cursor_.ahead(); !text.empty(); text = cursor_.ahead()) {
    if (text[0] == ' ' || text[0] == '\t' || is_line_end(text[0])) {
      cursor_.skip_character(1);
    } else if (text[0] == '#') {
      skip_comment();
    } else if (cursor_.position().column == 1 && text.starts_with(kUtf8ByteOrderMark)) {
      if (member_.terms.strict) refuse(describe(ParseError::kByteOrderMark));
      cursor_.skip_character(kUtf8ByteOrderMark.size());
    } else {
      return;
    }
  }
}

void TurtleGuard::skip_comment() {
  bool sound = true;
  for (auto text = cursor_.ahead(); !text.empty() && !is_line_end(text[0]);
       text = cursor_.ahead()) {
    const unsigned size = decode_utf8(text).size;
    if (size == 0 && sink_ != nullptr && std::exchange(sound, false)) {
      const std::string_view rest = text.substr(0, TextCursor::kLookahead);
      sink_->reject(ParseError::kNotUtf8, cursor_.position(),
                    rest.substr(0, rest.find_first_of("\r\n")));
    }
    cursor_.skip_character(std::max(size, 1U));
  }
}

void TurtleGuard::start_token(std::string_view text) {
  const char first = text[0];
  const bool is_number = is_ascii_digit(first == '.' ? byte_at(text, 1) : first);
  token_at_ = cursor_.position();
  token_size_ = 0;
  marked_ = had_separator_ = false;
  prefix_size_ = 0;
  // serd wants no space within a literal, and misreads some tokens that have none between them.
  const bool joined =
      std::exchange(after_carets_, false) || (after_string_ && (first == '@' || first == '^'));
  after_string_ = false;
  follow_subject(is_number ? '0' : first);
  if (!joined) out_ += ' ';

  const auto open = [&](Token token, std::size_t opener_size) {
    token_ = token;
    out_.append(text.substr(0, opener_size));
    cursor_.skip_ascii(opener_size);
  };
  if (first == '<') {
    if (text.starts_with("<<")) {
      refuse(
          "triple terms are read in N-Triples and N-Quads only; convert the file to one of them");
    }
    closer_ = ">";
    open(Token::kIri, 1);
  } else if (first == '"' || first == '\'') {
    start_string(text);
  } else if (first == '_') {
    if (!text.starts_with("_:") || blank_label_size(text.substr(2, 4)) == 0)
      refuse(describe(ParseError::kBlankLabel));
    open(Token::kLabel, 2);
    out_ += kWrittenLabel;
  } else if (first == '@') {
    open(Token::kTag, 1);
  } else if (is_ascii_letter(first) || first == ':' || is_beyond_ascii(first)) {
    open(Token::kName, 0);
    if (is_like_a_boolean(text)) out_ += 'x';
  } else if (first == '+' || first == '-') {
    open(Token::kNumber, 1);
  } else if (is_number) {
    open(Token::kNumber, 0);
  } else {
    pass_punctuation(text);
  }
}

void TurtleGuard::follow_subject(char first) {
  const std::size_t depth = outer_longest_.size();
  if (first == '.' || first == '{' || first == '}') {
    if (subject_ == Subject::kClosedEmpty && first != '{') refuse("'[]' needs a predicate");
    if (subject_ == Subject::kClosed && first != '{') out_ += R"( <\u005C> 0)";
    subject_ = Subject::kAwaited;
  } else if (subject_ == Subject::kAwaited && first == '[') {
    subject_ = Subject::kOpened;
    subject_depth_ = depth + 1;
  } else if (subject_ != Subject::kOpened && subject_ != Subject::kFilling) {
    subject_ = Subject::kPast;
  } else if (first == ']' && depth == subject_depth_) {
    subject_ = subject_ == Subject::kOpened ? Subject::kClosedEmpty : Subject::kClosed;
  } else {
    subject_ = Subject::kFilling;
  }
}

void TurtleGuard::start_string(std::string_view text) {
  const std::string_view quotes = text[0] == '"' ? R"(""")" : "'''";
  closer_ = text.starts_with(quotes) ? quotes : quotes.substr(0, 1);
  token_ = Token::kString;
  out_ += '"';
  cursor_.skip_ascii(closer_.size());
}

void TurtleGuard::pass_punctuation(std::string_view text) {
  const char mark = text[0];
  after_carets_ = text.starts_with("^^");
  if (mark == '{' && member_.turtle_syntax == Syntax::kTurtle) {
    refuse("a graph, which only TriG allows; set the input's syntax to trig");
  }
  if (mark == '[' || mark == '(' || mark == '{') {
    if (outer_longest_.size() == kDeepestNesting) member_.refuse_nesting(token_at_);
    outer_longest_.push_back(longest_);
    held_ += std::exchange(longest_, 0);
  } else if (mark == ']' || mark == ')' || mark == '}') {
    if (outer_longest_.empty()) refuse(std::string("'") + mark + "' closes nothing");
    longest_ = outer_longest_.back();
    held_ -= longest_;
    outer_longest_.pop_back();
  } else if (mark == '.') {
    longest_ = 0;
  } else if (mark != ',' && mark != ';' && !after_carets_) {
    refuse(std::string("unexpected '") + mark + "'");
  }
  const std::size_t size = after_carets_ ? 2 : 1;
  out_.append(text.substr(0, size));
  cursor_.skip_ascii(size);
}

template <Within kWithin>
void TurtleGuard::continue_quoted() {
  constexpr bool kIri = kWithin == Within::kIri;
  while (out_.size() < kTokenPiece) {
    const std::string_view text = cursor_.ahead();
    if (const std::size_t run = run_of(kIri ? kPlainInIri : kPlainInString, text)) {
      count_token_bytes(run);
      if (sink_ != nullptr) out_.append(text.substr(0, run));
      cursor_.skip_ascii(run);
    } else if (text.starts_with(closer_)) {
      out_ += kIri ? '>' : '"';
      cursor_.skip_ascii(closer_.size());
      token_ = Token::kNone;
      after_string_ = !kIri;
      return;
    } else if (text.empty()) {
      ended_ = true;
      throw TurtleError{token_at_, std::string(describe(ParseError::kCutStatement))};
    } else if (is_line_end(text[0]) && closer_.size() == 1) {
      refuse(describe(kIri ? ParseError::kOpenIri : ParseError::kOpenString));
    } else {
      pass_character(read_character(text, kWithin, member_.terms.strict), kWithin);
    }
  }
}

void TurtleGuard::pass_character(Character character, Within within) {
  const bool iri = within == Within::kIri;
  // Past this one, where the IRI ends would be a guess.
  if (character.error == ParseError::kBracketInIri) refuse(describe(character.error));
  if (character.error == ParseError::kNone && iri && member_.terms.strict &&
      is_forbidden_in_iri(character.code)) {
    character.error = ParseError::kEscapedCharacterInIri;
  }
  const auto pass = [&](std::string_view spelled) {
    if (sink_ == nullptr) return;
    count_token_bytes(spelled.size());
    // Escaped once more, for serd to undo.
    for (const char c : spelled) {
      if (c == '\\' || c == '"') out_ += '\\';
      if (c == '\\' && iri) {
        out_ += "u005C";
      } else {
        out_ += c;
      }
    }
  };
  if (character.error == ParseError::kNone) {
    std::array<char, kLongestSpelling> spelled{};
    pass({spelled.data(), spell(character.code, within, spelled.data())});
  } else if (!std::exchange(marked_, true)) {
    pass(FlawMark{character.error, cursor_.position()}.spelled());
  }
  cursor_.skip_character(character.size);
}

void TurtleGuard::continue_word() {
  while (out_.size() < kTokenPiece) {
    const std::string_view text = cursor_.ahead();
    const std::size_t size = text.empty() ? 0 : word_step(text);
    if (size == 0) {
      token_ = Token::kNone;
      return;
    }
    count_token_bytes(size);
    out_.append(text.substr(0, size));
    if (is_beyond_ascii(text[0])) {
      cursor_.skip_character(size);
    } else {
      cursor_.skip_ascii(size);
    }
  }
}

/// How many of the next bytes belong to the word.
std::size_t TurtleGuard::word_step(std::string_view text) {
  const char c = text[0];
  if (token_ == Token::kTag) return is_ascii_letter(c) || is_ascii_digit(c) || c == '-' ? 1 : 0;
  if (token_ == Token::kNumber) {
    if (is_ascii_digit(c)) return 1;
    if (c != '.') {
      had_separator_ = true;
      return exponent_start_size(text);
    }
    const bool goes_on =
        is_ascii_digit(byte_at(text, 1)) || exponent_start_size(text.substr(1)) != 0;
    return goes_on && !std::exchange(had_separator_, true) ? 1 : 0;
  }

  if (const std::size_t run = run_of(kPlainInName, text)) return run;
  if (is_beyond_ascii(c)) {
    const unsigned size = decode_utf8(text).size;
    if (size == 0) refuse(describe(ParseError::kNotUtf8));
    return size;
  }
  const bool in_local_name = token_ == Token::kName && had_separator_;
  const auto only_in_local_name = [&](char next) {
    return in_local_name && (next == ':' || next == '%' || next == '\\');
  };
  if (c == '.') {
    const std::string_view near = text.substr(0, TextCursor::kLookahead);
    const std::size_t dots = std::min(near.find_first_not_of('.'), near.size());
    const char next = byte_at(near, dots);
    const bool goes_on =
        run_of(kPlainInName, {&next, 1}) != 0 || is_beyond_ascii(next) || only_in_local_name(next);
    return goes_on && token_size_ != prefix_size_ ? dots : 0;
  }
  if (c == ':' && token_ == Token::kName && !std::exchange(had_separator_, true)) {
    prefix_size_ = token_size_ + 1;
    return 1;
  }
  if (!only_in_local_name(c)) return 0;
  return c == '\\' && byte_at(text, 1) > ' ' ? 2 : 1;
}

void TurtleGuard::count_token_bytes(std::size_t count) {
  token_size_ += count;
  if (token_ != Token::kString) longest_ = std::max(longest_, token_size_);
  if (sink_ != nullptr) {
    sink_->hold_token(held_ + token_size_, token_at_);
  } else if (token_ != Token::kString && token_ != Token::kIri &&
             held_ + token_size_ > 16 * kTokenPiece) {
    refuse("a name is too long to try");
  }
}

void TurtleGuard::refuse(std::string_view cause) const {
  throw TurtleError{cursor_.position(), std::string(cause)};
}

}  // namespace kognac
