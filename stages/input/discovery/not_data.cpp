#include "input/discovery/not_data.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <string>

namespace kognac {
namespace {

// Each list has a space on either side of every word.
struct NameRule {
  std::string_view reason;
  std::string_view stems;  // Alone, or with ".txt".
  std::string_view suffixes;
};

constexpr std::array kNameRules{
    NameRule{"documentation",
             " readme license licence copying copyright notice changelog changes authors citation"
             " version ",
             " md markdown rst pdf doc docx odt rtf cff bib "},
    NameRule{"checksum", " md5sum md5sums sha1sums sha256sum sha256sums sha512sums checksums ",
             " md5 md5sum sha sha1 sha256 sha256sum sha512 crc sfv "},
    NameRule{"signature", "", " asc sig "},
    NameRule{"web page", " robots ", " html htm css js "},
    NameRule{"image", "", " png jpg jpeg gif svg ico "},
    NameRule{"script or settings", " makefile dockerfile ",
             " sh bat py rq sparql yaml yml toml ini graph "},
    NameRule{"backup", "", " bak orig swp "},
    NameRule{"left by a tool", " _success thumbs.db ", " log torrent "},
};

constexpr std::string_view kContainerSuffixes =
    " gz gzip bz2 bzip2 xz zst zstd zip tar tgz tbz tbz2 txz tzst ";

std::string lower_case_name(std::string_view name) {
  std::string lower(name);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

bool lists_word(std::string_view list, std::string_view word) {
  return word.find(' ') == std::string_view::npos &&
         list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

std::string_view suffix_of(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string_view::npos ? std::string_view() : name.substr(dot + 1);
}

}  // namespace

std::optional<std::string_view> why_hidden(std::string_view name) {
  if (name == "." || name == "..") return std::nullopt;
  if (name.starts_with('.') || name == "__MACOSX" || name == "lost+found") return "hidden";
  return std::nullopt;
}

std::optional<std::string_view> why_not_data(std::string_view name) {
  if (name.ends_with('~')) return "backup";
  const std::string lower = lower_case_name(name);
  std::string_view stem = lower;
  if (stem.ends_with(".txt")) stem.remove_suffix(4);
  for (const NameRule& rule : kNameRules) {
    if (lists_word(rule.stems, stem) || lists_word(rule.suffixes, suffix_of(stem))) {
      return rule.reason;
    }
  }
  return std::nullopt;
}

std::optional<std::string_view> why_member_is_not_data(std::string_view path) {
  const std::filesystem::path parts(path);
  for (const auto& part : parts) {
    if (const auto reason = why_hidden(part.native())) return reason;
  }
  return why_not_data(parts.filename().native());
}

bool has_container_suffix(std::string_view name) {
  return lists_word(kContainerSuffixes, suffix_of(lower_case_name(name)));
}

}  // namespace kognac
