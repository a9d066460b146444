#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "input/rdf/parse_error.hpp"
#include "input/rdf/unicode.hpp"

// How characters are read from, and canonically written in, IRIs and strings of every syntax.

namespace kognac {

inline constexpr std::string_view kXsdString = "<http://www.w3.org/2001/XMLSchema#string>";

/// The most bytes that one character takes in a canonical term.
inline constexpr std::size_t kLongestSpelling = 6;

enum class Within { kIri, kString };

/// Eight bytes, so that it is returned in one register.
struct Character {
  char32_t code = 0;
  std::uint8_t size = 0;  ///< Bytes read; at least one, even with an error.
  ParseError error = ParseError::kNone;
};

constexpr bool is_forbidden_in_iri(char32_t code) {
  return code <= ' ' || code == '<' || code == '>' || code == '"' || code == '{' || code == '}' ||
         code == '|' || code == '^' || code == '`' || code == '\\';
}

constexpr bool is_escaped_in_string(char32_t code) {
  return code < ' ' || code == '"' || code == '\\' || code == 0x7F || (code | 1U) == 0xFFFF;
}

constexpr bool needs_escape(char32_t code, Within within) {
  return within == Within::kIri ? is_forbidden_in_iri(code) : is_escaped_in_string(code);
}

/// Reads the escape at the start of `text`.
Character read_escape(std::string_view text, Within within, bool strict);

/// Reads the raw or escaped character at the start of `text`, which does not end the token.
inline Character read_character(std::string_view text, Within within, bool strict) {
  if (text[0] == '\\') return read_escape(text, within, strict);
  const auto [code, size] = decode_utf8(text);
  if (size == 0) return {0, 1, ParseError::kNotUtf8};
  if (within == Within::kIri) {
    if (code == '<') return {code, 1, ParseError::kBracketInIri};
    if (strict && is_forbidden_in_iri(code)) return {code, 1, ParseError::kCharacterInIri};
  }
  return {code, static_cast<std::uint8_t>(size)};
}

/// Writes `code` as an escape and returns the end.
char* spell_escape(char32_t code, Within within, char* out);

/// Writes the canonical spelling of `code` and returns its end.
inline char* spell(char32_t code, Within within, char* out) {
  return needs_escape(code, within) ? spell_escape(code, within, out) : encode_utf8(code, out);
}

/// Appends the canonical spelling of text that has no escapes. False if it is not UTF-8.
bool append_spelled(std::string_view decoded, Within within, std::string& out);

/// The text that a canonical spelling stands for.
std::string unescape(std::string_view spelled);

/// Checks a language tag with its direction, if any: "en-GB--ltr".
ParseError check_language(std::string_view tag);

/// Checks the canonical datatype of a literal that has no language tag.
ParseError check_datatype(std::string_view datatype, bool strict);

}  // namespace kognac
