#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace kognac {

inline constexpr std::string_view kUtf8ByteOrderMark = "\xEF\xBB\xBF";

constexpr bool is_ascii_letter(char32_t code) { return (code | 0x20U) - 'a' < 26; }
constexpr bool is_ascii_digit(char32_t code) { return code - '0' < 10; }
constexpr bool is_surrogate(char32_t code) { return code - 0xD800 < 0x800; }
constexpr bool is_utf8_continuation(char byte) { return (byte & 0xC0) == 0x80; }
constexpr char ascii_lower(char byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte + ('a' - 'A')) : byte;
}

/// Of ASCII letters only.
inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) byte = ascii_lower(byte);
  return lower;
}

struct Utf8Character {
  char32_t code = 0;
  unsigned size = 0;  ///< 0 if the bytes are not UTF-8.
};

/// The first character of `text`, which is not empty.
inline Utf8Character decode_utf8(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const unsigned size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return {};
  char32_t code = lead & (0x7FU >> size);
  for (unsigned i = 1; i < size; ++i) {
    if (!is_utf8_continuation(text[i])) return {};
    code = code << 6U | (text[i] & 0x3FU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  if (overlong || code > 0x10FFFF || is_surrogate(code)) return {};
  return {code, size};
}

/// Writes up to four bytes and returns their end.
inline char* encode_utf8(char32_t code, char* out) {
  const auto put = [&out](char32_t byte) { *out++ = static_cast<char>(byte); };
  if (code < 0x80) {
    put(code);
    return out;
  }
  if (code < 0x800) {
    put(0xC0U | code >> 6U);
  } else {
    if (code < 0x10000) {
      put(0xE0U | code >> 12U);
    } else {
      put(0xF0U | code >> 18U);
      put(0x80U | (code >> 12U & 0x3FU));
    }
    put(0x80U | (code >> 6U & 0x3FU));
  }
  put(0x80U | (code & 0x3FU));
  return out;
}

/// How much of the start of `text` is UTF-8.
inline std::size_t valid_utf8_size(std::string_view text) {
  std::size_t size = 0;
  while (const unsigned next = size < text.size() ? decode_utf8(text.substr(size)).size : 0)
    size += next;
  return size;
}

/// At most `most` bytes of `text`, with no character cut.
inline std::string_view start_of(std::string_view text, std::size_t most) {
  for (int i = 0; i < 3 && most < text.size() && is_utf8_continuation(text[most]); ++i) --most;
  return text.substr(0, most);
}

inline std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (const char byte : text) count += is_utf8_continuation(byte) ? 0 : 1;
  return count;
}

}  // namespace kognac
