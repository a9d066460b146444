#include "input/rdf/spelling.hpp"

#include <algorithm>
#include <array>

namespace kognac {
namespace {

// The letters of the short escapes, and what they stand for. The last is read but never written.
constexpr std::string_view kEscapeLetters = "\"n\\trbf'";
constexpr std::string_view kEscapeMeanings = "\"\n\\\t\r\b\f'";

constexpr unsigned kNotHex = 0xFF;
constexpr auto kHexValues = [] {
  std::array<unsigned char, 256> values{};
  values.fill(kNotHex);
  for (unsigned char value = 0; value < 16; ++value) {
    values["0123456789abcdef"[value]] = value;
    values["0123456789ABCDEF"[value]] = value;
  }
  return values;
}();

template <unsigned kDigits>
inline Character read_hex_escape(std::string_view text) {
  if (text.size() < 2 + kDigits) return {0, 2, ParseError::kShortEscape};
  char32_t code = 0;
  unsigned all = 0;
#pragma GCC unroll 8
  for (unsigned i = 0; i < kDigits; ++i) {
    const unsigned value = kHexValues[static_cast<unsigned char>(text[2 + i])];
    all |= value;
    code = code << 4U | value;
  }
  if (all == kNotHex) return {0, 2, ParseError::kShortEscape};
  return {code, 2 + kDigits, code > 0x10FFFF ? ParseError::kBeyondUnicode : ParseError::kNone};
}

bool starts_numeric_escape(std::string_view text) {
  return text.size() > 1 && text[0] == '\\' && (text[1] == 'u' || text[1] == 'U');
}

inline Character read_numeric_escape(std::string_view text) {
  return text[1] == 'u' ? read_hex_escape<4>(text) : read_hex_escape<8>(text);
}

[[gnu::noinline]] Character complete_surrogate_pair(Character high, std::string_view rest,
                                                    bool strict) {
  if (high.code < 0xDC00 && starts_numeric_escape(rest)) {
    const Character low = read_numeric_escape(rest);
    if (is_surrogate(low.code) && low.code >= 0xDC00) {
      return {0x10000 + ((high.code - 0xD800) << 10U) + (low.code - 0xDC00),
              static_cast<std::uint8_t>(high.size + low.size),
              strict ? ParseError::kSurrogatePair : ParseError::kNone};
    }
  }
  return {0, high.size, ParseError::kLoneSurrogate};
}

}  // namespace

Character read_escape(std::string_view text, Within within, bool strict) {
  if (starts_numeric_escape(text)) {
    const Character first = read_numeric_escape(text);
    if (!is_surrogate(first.code)) return first;
    return complete_surrogate_pair(first, text.substr(first.size), strict);
  }
  if (within == Within::kIri) return {0, 1, ParseError::kEscapeInIri};
  for (std::size_t i = 0; text.size() > 1 && i < kEscapeLetters.size(); ++i) {
    if (text[1] == kEscapeLetters[i]) return {static_cast<char32_t>(kEscapeMeanings[i]), 2};
  }
  return {0, 1, ParseError::kUnknownEscape};
}

char* spell_escape(char32_t code, Within within, char* out) {
  *out++ = '\\';
  for (std::size_t i = 0; within == Within::kString && i < kEscapeMeanings.size(); ++i) {
    if (code != static_cast<char32_t>(kEscapeMeanings[i])) continue;
    *out++ = kEscapeLetters[i];
    return out;
  }
  *out++ = 'u';
  for (const unsigned shift : {12U, 8U, 4U, 0U}) *out++ = "0123456789ABCDEF"[code >> shift & 15U];
  return out;
}

bool append_spelled(std::string_view decoded, Within within, std::string& out) {
  while (!decoded.empty()) {
    const auto special = std::ranges::find_if(decoded, [within](unsigned char byte) {
      return byte >= 0x80 || needs_escape(byte, within);
    });
    const auto plain = static_cast<std::size_t>(special - decoded.begin());
    out.append(decoded.substr(0, plain));
    if (special == decoded.end()) break;
    const auto [code, size] = decode_utf8(decoded.substr(plain));
    if (size == 0) return false;
    std::array<char, kLongestSpelling> spelled{};
    out.append(spelled.data(),
               static_cast<std::size_t>(spell(code, within, spelled.data()) - spelled.data()));
    decoded.remove_prefix(plain + size);
  }
  return true;
}

std::string unescape(std::string_view spelled) {
  std::string text;
  text.reserve(spelled.size());
  for (std::size_t at = spelled.find('\\'); at != std::string_view::npos; at = spelled.find('\\')) {
    const Character escape = read_escape(spelled.substr(at), Within::kString, false);
    std::array<char, 4> bytes{};
    text.append(spelled.substr(0, at)).append(bytes.data(), encode_utf8(escape.code, bytes.data()));
    spelled.remove_prefix(at + escape.size);
  }
  return text.append(spelled);
}

ParseError check_language(std::string_view tag) {
  constexpr std::size_t kLongestPrimarySubtag = 8;  // BCP 47
  std::size_t at = 0;
  while (at < tag.size() && is_ascii_letter(tag[at])) ++at;
  if (at == 0 || at > kLongestPrimarySubtag) return ParseError::kLanguageTag;
  while (at < tag.size()) {
    if (tag[at] != '-') return ParseError::kLanguageTag;
    const std::string_view rest = tag.substr(at);
    if (rest.starts_with("--")) {
      return rest == "--ltr" || rest == "--rtl" ? ParseError::kNone : ParseError::kDirection;
    }
    const std::size_t subtag = ++at;
    while (at < tag.size() && (is_ascii_letter(tag[at]) || is_ascii_digit(tag[at]))) ++at;
    if (at == subtag) return ParseError::kLanguageTag;
  }
  return ParseError::kNone;
}

ParseError check_datatype(std::string_view datatype, bool strict) {
  const bool needs_tag =
      datatype == "<http://www.w3.org/1999/02/22-rdf-syntax-ns#dirLangString>" ||
      (strict && datatype == "<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>");
  return needs_tag ? ParseError::kMissingTag : ParseError::kNone;
}

}  // namespace kognac
