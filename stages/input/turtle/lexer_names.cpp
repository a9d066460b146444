// Keywords, prefixed names and blank node labels.

#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "input/turtle/lexer.hpp"
#include "input/turtle/vocabulary.hpp"

namespace kognac {
namespace {

enum NameByte : unsigned char {
  kInWord = 1,
  kInLocalName = 2,  ///< And there it stands for itself, in every mode of reading.
  kPerhapsInLocalName = 4,
};

/// Tolerant reading takes these unescaped, as they start no token of Turtle.
constexpr std::string_view kToleratedMarks = "%/$&";
constexpr std::string_view kEscapableMarks = "_~.-!$&'()*+,;=/?#@%";

constexpr auto kNameBytes = [] {
  std::array<unsigned char, 256> kinds{};
  for (char32_t c = 0; c < kinds.size(); ++c) {
    if (is_ascii_letter(c) || is_ascii_digit(c) || c == '_' || c == '-')
      kinds[c] = kInWord | kInLocalName;
    if (c >= 0x80 || c == '.') kinds[c] = kInWord | kPerhapsInLocalName;
  }
  for (const unsigned char mark : kToleratedMarks) kinds[mark] = kPerhapsInLocalName;
  kinds['\\'] = kPerhapsInLocalName;
  kinds[':'] = kInLocalName;
  return kinds;
}();

bool is_name_byte(NameByte kind, char c) {
  return (kNameBytes[static_cast<unsigned char>(c)] & kind) != 0;
}

bool is_beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80; }
bool is_hex_digit(char c) { return is_ascii_digit(c) || (c | 0x20U) - 'a' < 6; }

/// Such a character in a name may as well be meant to end it.
bool is_unicode_space(char32_t code) {
  return code <= 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x2028 || code == 0x2029 ||
         code == 0x202F || code == 0x205F || code == 0x3000;
}

/// Passes ASCII letters, digits, `_` and `-`, sixteen at a time.
const char* skip_plain_name(const char* at) {
  using Bytes [[gnu::vector_size(16)]] = unsigned char;
  for (;; at += sizeof(Bytes)) {
    Bytes c;
    std::memcpy(&c, at, sizeof c);
    const auto plain = ((c | 0x20) - 'a' < 26) | (c - '0' < 10) | (c == '_') | (c == '-');
    const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(~plain);
    if ((low | high) == 0) continue;
    return at + (low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(high)) / 8;
  }
}

/// The end of a keyword, a prefix or a label, none of which ends in a dot.
const char* word_end(const char* start) {
  const char* end = skip_plain_name(start);
  while (is_name_byte(kInWord, *end)) ++end;
  while (end > start && end[-1] == '.') --end;
  return end;
}

bool starts_prefix(char c) { return is_ascii_letter(c) || c == ':' || is_beyond_ascii(c); }

}  // namespace

bool TurtleLexer::accept_keyword(std::string_view word) {
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (ascii_lower(at_[i]) != word[i]) return false;
  }
  const char* end = at_ + word.size();
  if (word_end(at_) != end || *end == ':') return false;
  at_ = end;
  return true;
}

TurtleTerm TurtleLexer::read_word(Place place) {
  const char* end = starts_prefix(*at_) ? word_end(at_) : at_;
  if (*end == ':') [[likely]]
    return read_prefixed_name(end);
  const std::string_view word(std::exchange(at_, end), end);
  if (place == Place::kPredicate && word == "a") return {turtle::kType.text()};
  if (place == Place::kObject && word == "true") return {turtle::kTrue.text()};
  if (place == Place::kObject && word == "false") return {turtle::kFalse.text()};
  refuse(missing_term_error(place), word.data());
}

TurtleTerm TurtleLexer::read_iri(ParseError otherwise) {
  at_ = next_token();
  if (*at_ == '<' && at_[1] != '<') return read_bracketed_iri();
  const char* end = starts_prefix(*at_) ? word_end(at_) : at_;
  if (*end != ':') refuse(otherwise, at_);
  return read_prefixed_name(end);
}

TurtleTerm TurtleLexer::read_prefixed_name(const char* colon) {
  const std::string* iri = declarations_.find({at_, colon});
  if (iri == nullptr) [[unlikely]] {
    if (!is_trial_) refuse(ParseError::kUndeclaredPrefix, at_);
    if (undeclared_prefix_ == nullptr) undeclared_prefix_ = at_;
    iri = &declarations_.base();
  }
  const char* local = colon + 1;
  const char* end = skip_plain_name(local);
  while (is_name_byte(kInLocalName, *end)) ++end;

  const char* start = buffer_.next();
  buffer_.append('<');
  buffer_.append(*iri);
  if (is_name_byte(kPerhapsInLocalName, *end) || *local == '-') {
    end = copy_unusual_local_name(local);
  } else {
    buffer_.append({local, end});
  }
  buffer_.append('>');
  at_ = end;
  return {{start, buffer_.next()}};
}

const char* TurtleLexer::copy_unusual_local_name(const char* start) {
  const char* end = start;
  const char* uncopied = start;
  for (const char* at = start;;) {
    const std::size_t size = local_character_size(at, at == start);
    if (size == 0) break;
    if (*at == '\\') buffer_.append({std::exchange(uncopied, at + 1), at});
    if (*at != '.') end = at + size;
    at += size;
  }
  buffer_.append({uncopied, end});
  return end;
}

/// 0 if the name ends at `at`.
std::size_t TurtleLexer::local_character_size(const char* at, bool first) const {
  const bool strict = source_.terms.strict;
  if (*at == '-' && first) return strict || is_ascii_digit(at[1]) || at[1] == '.' ? 0 : 1;
  if (is_name_byte(kInLocalName, *at)) return 1;
  if (!is_name_byte(kPerhapsInLocalName, *at)) return 0;
  if (*at == '.') return first ? 0 : 1;
  if (*at == '\\') {
    if (kEscapableMarks.find(at[1]) == std::string_view::npos) refuse(ParseError::kName, at);
    return 2;
  }
  if (*at == '%' && is_hex_digit(at[1]) && is_hex_digit(at[2])) return 3;
  const auto [code, size] = decode_utf8({at, end_});
  if (size != 0 && (first ? starts_label(code) : continues_label(code))) return size;
  if (size == 0 || strict || (size > 1 && is_unicode_space(code))) refuse(ParseError::kName, at);
  return size;
}

std::string_view TurtleLexer::read_prefix() {
  const char* start = next_token();
  const std::string_view prefix(start, starts_prefix(*start) ? word_end(start) : start);
  if (start[prefix.size()] != ':') refuse(ParseError::kDirective, start);
  const std::size_t valid = blank_label_size(prefix);
  if (source_.terms.strict && valid != prefix.size()) refuse(ParseError::kName, start + valid);
  const std::size_t text_size = valid_utf8_size(prefix);
  if (text_size != prefix.size()) refuse(ParseError::kNotUtf8, start + text_size);
  at_ = start + prefix.size() + 1;
  return prefix;
}

TurtleTerm TurtleLexer::read_label() {
  TurtleTerm label;
  const char* end = terms_.read(Place::kSubject, at_, label.text);
  if (end == nullptr) refuse(ParseError::kBlankLabel, at_);
  if (is_name_byte(kInWord, *end) && word_end(end) != end) {
    terms_.refuse(ParseError::kBlankLabel, at_);
    return bad_token(word_end(end));
  }
  at_ = end;
  return label;
}

}  // namespace kognac
