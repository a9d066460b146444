#include "driver/fetch/shape.hpp"

#include <array>
#include <cctype>

#include "driver/fetch/text.hpp"
#include "input/discovery/not_data.hpp"

namespace kognac::fetch {
namespace {

bool is_binary(std::string_view head) {
  const auto controls = std::ranges::count_if(head, [](unsigned char c) { return c < '\t'; });
  return static_cast<std::size_t>(controls) > head.size() / 128;
}

// In hexadecimal, from a CRC's 8 digits up, as the first or the last word.
bool has_digest(std::string_view line) {
  const auto is_digest = [](std::string_view word) {
    return word.size() >= 8 && word.size() % 8 == 0 &&
           std::ranges::all_of(word, [](unsigned char c) { return std::isxdigit(c) != 0; });
  };
  return is_digest(line.substr(0, line.find_first_of(kBlanks))) ||
         is_digest(line.substr(line.find_last_of(" \t=") + 1));
}

Shape shape_of_lines(std::string_view text) {
  std::size_t lines = 0;
  std::size_t digests = 0;
  std::size_t tabbed = 0;
  std::size_t delimited = 0;
  while (!text.empty()) {
    const std::string_view line = trimmed(take_until(text, "\r\n"));
    if (line.empty() || line.starts_with('#')) continue;
    ++lines;
    if (has_digest(line)) ++digests;
    if (includes(line, "\t")) ++tabbed;
    // In prose a space follows each comma. A line without spaces is a row of one column.
    const std::size_t comma = line.find_first_of(",;|");
    const bool is_row = comma != std::string_view::npos && !line.substr(comma + 1).starts_with(' ');
    if (is_row || !includes(line, " ")) ++delimited;
  }
  if (2 * tabbed > lines) return Shape::kTable;
  if (2 * digests > lines) return Shape::kChecksums;
  return lines > 1 && 2 * delimited > lines ? Shape::kTable : Shape::kText;
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_until(words, " ") == word) return true;
  }
  return false;
}

// Empty if what follows the last dot is part of a date or a version.
std::string_view extension_of(std::string_view name) {
  constexpr std::size_t kLongest = 9;
  if (!includes(name, ".")) return {};
  const std::string_view last = name.substr(name.rfind('.') + 1);
  const auto is_alphanumeric = [](unsigned char c) { return std::isalnum(c) != 0; };
  const bool is_word = last.size() <= kLongest && std::ranges::all_of(last, is_alphanumeric);
  return is_word && !as_number(last) ? last : std::string_view();
}

}  // namespace

std::string_view describe(Shape shape) {
  constexpr std::array kNames{"an empty file", "RDF",        "a file without statements",
                              "a table",       "checksums",  "binary data",
                              "an archive",    "JSON-LD",    "JSON",
                              "XML",           "a web page", "plain text"};
  return kNames.at(static_cast<std::size_t>(shape));
}

Shape shape_of_text(std::string_view head) {
  if (is_binary(head)) return Shape::kBinary;
  if (head.starts_with("\xEF\xBB\xBF")) head.remove_prefix(3);
  const std::string text = lowered(trimmed(head));
  if (text.empty()) return Shape::kEmpty;
  if (text.starts_with('<')) {
    const std::string_view tag = std::string_view(text).substr(0, text.find('>'));
    const bool is_iri = includes(tag, ":") && tag.find_first_of(kBlanks) == std::string_view::npos;
    const std::string_view start = std::string_view(text).substr(0, 512);
    if (!is_iri && (includes(start, "<!doctype html") || includes(start, "<html"))) {
      return Shape::kWebPage;
    }
    if (!is_iri && !includes(tag, "\t")) return Shape::kXml;
  }
  if (text.starts_with('{') || text.starts_with('[')) {
    return includes(text, "\"@") ? Shape::kJsonLd : Shape::kJson;
  }
  return shape_of_lines(text);
}

std::vector<Shape> shapes_for_name(std::string_view name) {
  using enum Shape;
  const std::string lower = lowered(name);
  std::string_view stem = lower;
  while (has_container_suffix(stem) && includes(stem, ".")) stem = stem.substr(0, stem.rfind('.'));
  const std::string_view extension = extension_of(stem);
  const auto is = [&](std::string_view extensions) { return is_among(extension, extensions); };

  if (is("nt ntriples nq nquads ttl turtle n3 trig rdf rdfs owl")) return {kRdf, kNoStatements};
  if (is("tsv csv tab")) return {kTable, kRdf, kChecksums, kArchive};
  if (is("jsonld")) return {kJsonLd, kArchive};
  if (is("json jsonl ndjson rj")) return {kJson, kJsonLd, kArchive};
  if (is("xml owx trix svg")) return {kXml, kRdf, kArchive};
  if (is("html htm xhtml")) return {kWebPage, kXml, kText};
  if (is("7z rar lz4 lz lzo lzma z br hdt parquet")) return {kBinary};
  const auto purpose = why_not_data(stem);
  if (purpose == "checksum") return {kChecksums, kTable};
  // A name that says nothing, or only how the server made the file, is a dump's.
  if (!purpose && (extension.empty() || is("php cgi asp aspx jsp dump"))) {
    return {kRdf, kNoStatements, kTable, kArchive, kBinary};
  }
  std::vector<Shape> any{kText,    kRdf,  kNoStatements, kTable,  kChecksums,
                         kArchive, kJson, kBinary,       kJsonLd, kXml};
  if (purpose) any.push_back(kEmpty);
  return any;
}

}  // namespace kognac::fetch
