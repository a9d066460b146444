#include "input/rdf/blank_nodes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "input/rdf/unicode.hpp"
#include "storage/hash.hpp"

namespace kognac {
namespace {

constexpr std::array<std::pair<char32_t, char32_t>, 12> kNameLetters{{{0xC0, 0xD6},
                                                                      {0xD8, 0xF6},
                                                                      {0xF8, 0x2FF},
                                                                      {0x370, 0x37D},
                                                                      {0x37F, 0x1FFF},
                                                                      {0x200C, 0x200D},
                                                                      {0x2070, 0x218F},
                                                                      {0x2C00, 0x2FEF},
                                                                      {0x3001, 0xD7FF},
                                                                      {0xF900, 0xFDCF},
                                                                      {0xFDF0, 0xFFFD},
                                                                      {0x10000, 0xEFFFF}}};

using LabelBytes [[gnu::vector_size(16)]] = unsigned char;

/// How many of these bytes are ASCII letters, digits or underscores, before any other.
unsigned plain_label_bytes(LabelBytes bytes) {
  const auto others = ~(((bytes | 0x20) - 'a' < 26) | (bytes - '0' < 10) | (bytes == '_'));
  const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(others);
  return static_cast<unsigned>(low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(high)) / 8;
}

}  // namespace

bool starts_label(char32_t code) {
  if (code < 0x80) return is_ascii_letter(code) || is_ascii_digit(code) || code == '_';
  return std::ranges::any_of(
      kNameLetters, [code](auto range) { return code >= range.first && code <= range.second; });
}

bool continues_label(char32_t code) {
  return starts_label(code) || code == '-' || code == '.' || code == 0xB7 ||
         (code >= 0x300 && code <= 0x36F) || code == 0x203F || code == 0x2040;
}

bool has_label_with_colon(std::string_view text) {
  for (auto at = text.find("_:"); at != std::string_view::npos; at = text.find("_:", at + 2)) {
    if (at > 0 && static_cast<unsigned char>(text[at - 1]) > ' ') continue;
    const std::string_view rest = text.substr(at + 2);
    if (rest.substr(blank_label_size(rest)).starts_with(':')) return true;
  }
  return false;
}

std::size_t blank_label_size(std::string_view text) {
  std::size_t size = 0;
  for (LabelBytes bytes{}; size + sizeof bytes <= text.size(); size += sizeof bytes) {
    std::memcpy(&bytes, text.data() + size, sizeof bytes);
    if (const unsigned plain = plain_label_bytes(bytes); plain < sizeof bytes) {
      size += plain;
      break;
    }
  }
  if (size < text.size() && text[size] == ' ') return size;
  for (std::size_t at = size; at < text.size();) {
    const Utf8Character next = decode_utf8(text.substr(at));
    if (!(at == 0 ? starts_label(next.code) : continues_label(next.code))) break;
    at += next.size;
    if (next.code != '.') size = at;
  }
  return size;
}

BlankScope::BlankScope(std::string_view file, std::string_view member, bool shared) {
  const std::string scope = fmt::format("{:016x}", hash64(member, hash64(file)));
  made_up_ = "_:g" + scope + "_";
  if (!shared) written_ = "_:f" + scope + "_";
  imitation_ = shared ? made_up_ + "w" : written_;
}

BlankScope::BlankScope(const InputFile& input, std::string_view member, bool shared) {
  const std::string_view scope = input.scope;
  const std::size_t split = scope.find(kScopeSeparator);
  if (scope.empty()) {
    *this = {input.name, member, shared};
  } else if (split == std::string_view::npos) {
    *this = {scope, "", shared};
  } else {
    const std::string_view for_member = scope.substr(split + kScopeSeparator.size());
    *this = {scope.substr(0, split), for_member.empty() ? member : for_member, shared};
  }
}

}  // namespace kognac
