#include "input/discovery/not_data.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <string>

#include "input/rdf/unicode.hpp"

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
             " sh bat py rq sparql yaml yml toml ini graph dtd "},
    NameRule{"query or shapes", "", " ru rql srx srj shex shexc "},
    NameRule{"office document", "",
             " xls xlsx xlsm ods ppt pptx ppsx odp odg vsd vsdx epub pages numbers "},
    NameRule{"program", "", " jar war whl egg apk deb rpm dmg "},
    NameRule{"backup", "", " bak orig swp "},
    NameRule{"left by a tool", " _success thumbs.db ", " log torrent "},
};

// Browsers, rclone, torrent and FTP clients, gsutil, Hugging Face and Hadoop.
constexpr std::string_view kUnfinishedSuffixes =
    " part partial crdownload download opdownload fdmdownload downloading filepart tmp temp"
    " incomplete inprogress !qb !ut bc! gstmp _copying_ aria2 aria2__temp lftp-pget-status ";

// These tools write to the final name, and keep a control file beside it until it is whole.
constexpr std::array<std::string_view, 3> kControlSuffixes{".aria2", ".lftp-pget-status", ".st"};

constexpr std::string_view kRdfSuffixes = " nt ntriples nq nquads ttl turtle trig n3 rdf ";

constexpr std::string_view kContainerSuffixes =
    " gz gzip bz2 bzip2 xz zst zstd zip tar tgz tbz tbz2 txz tzst ";

// The AWS tools add a dot and eight random hex digits of both cases.
bool is_aws_temporary(std::string_view name) {
  const std::string_view digits = suffix_of(name);
  if (digits.size() != 8 || digits.find_first_of("ABCDEF") == std::string_view::npos) return false;
  const std::string_view before = name.substr(0, name.size() - 9);
  return digits.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos &&
         (has_rdf_suffix(before) || has_container_suffix(before));
}

}  // namespace

std::string_view suffix_of(std::string_view name) {
  const std::size_t dot = name.find_last_of("./");
  return dot == std::string_view::npos || name[dot] == '/' ? "" : name.substr(dot + 1);
}

bool lists_word(std::string_view list, std::string_view word) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = 0; (at = list.find(word, at)) != std::string_view::npos; ++at) {
    if (list[at - 1] == ' ' && list[at + word.size()] == ' ') return true;
  }
  return false;
}

std::optional<std::string_view> file_being_downloaded(std::string_view name) {
  for (const std::string_view suffix : kControlSuffixes) {
    if (name.ends_with(suffix)) return name.substr(0, name.size() - suffix.size());
  }
  return std::nullopt;
}

std::optional<std::string_view> why_hidden(std::string_view name) {
  if (name == "." || name == "..") return std::nullopt;
  if (name.starts_with('.') || name == "__MACOSX" || name == "lost+found") return "hidden";
  if (name == "_temporary" || name.ends_with(".download")) return kUnfinished;  // Spark; Safari.
  return std::nullopt;
}

std::optional<std::string_view> why_not_data(std::string_view name) {
  if (name.ends_with('~')) return "backup";
  const std::string lower = lower_case(name);
  if (lists_word(kRdfSuffixes, suffix_of(lower))) return std::nullopt;
  if (lists_word(kUnfinishedSuffixes, suffix_of(lower)) || is_aws_temporary(name)) {
    return kUnfinished;
  }
  // wget numbers its logs, and keeps a server's listings as index.html?C=N;O=D or index.html.1.
  if (lower.starts_with("wget-log") || lower == "nohup.out") return "left by a tool";
  if (lower.starts_with("index.html?") || lower.starts_with("index.html.")) return "web page";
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

bool has_rdf_suffix(std::string_view name) {
  while (lists_word(" gz gzip bz2 bzip2 xz zst zstd ", suffix_of(name)))
    name = name.substr(0, name.rfind('.'));
  return lists_word(kRdfSuffixes, lower_case(suffix_of(name)));
}

bool has_container_suffix(std::string_view name) {
  return lists_word(kContainerSuffixes, suffix_of(lower_case(name)));
}

}  // namespace kognac
