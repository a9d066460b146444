#include "input/discovery/text_shape.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "input/discovery/not_data.hpp"
#include "input/rdf/unicode.hpp"

namespace kognac {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::size_t kNowhere = std::string_view::npos;

constexpr std::array<std::pair<std::string_view, TextShape>, 21> kShapesByMagic{{
    {"\177ELF", {TextShape::kNoData, "program"}},
    {"MZ\x90", {TextShape::kNoData, "program"}},
    {"\xCA\xFE\xBA\xBE", {TextShape::kNoData, "program"}},
    {"\xCF\xFA\xED\xFE", {TextShape::kNoData, "program"}},
    {"<?php", {TextShape::kNoData, "program"}},
    {"\xD0\xCF\x11\xE0", {TextShape::kNoData, "office document"}},
    {"{\\rtf", {TextShape::kNoData, "office document"}},
    {"%PDF-", {TextShape::kNoData, "documentation"}},
    {"\x89PNG", {TextShape::kNoData, "image"}},
    {"\xFF\xD8\xFF", {TextShape::kNoData, "image"}},
    {"GIF8", {TextShape::kNoData, "image"}},
    {"$HDT", {TextShape::kOther, "HDT"}},
    {"PAR1", {TextShape::kOther, "Parquet"}},
    {"SQLite format 3", {TextShape::kOther, "an SQLite database"}},
    {"version https://git-lfs", {TextShape::kOther, "a Git LFS pointer: run `git lfs pull`"}},
    {"format-version:", {TextShape::kOther, "OBO"}},
    {"Prefix(", {TextShape::kOther, "OWL functional syntax"}},
    {"Ontology(", {TextShape::kOther, "OWL functional syntax"}},
    {"Prefix: ", {TextShape::kOther, "OWL Manchester syntax"}},
    {"Ontology: ", {TextShape::kOther, "OWL Manchester syntax"}},
    {"\0\0\0\1Bud1"sv, {TextShape::kNoData, "left by a tool"}},
}};

std::string_view after_blanks(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(kBlanks), text.size()));
}

// The first element's start tag, without its brackets; empty if it is not in sight.
std::string_view root_tag(std::string_view xml) {
  for (std::size_t at = 0; (at = xml.find('<', at)) < xml.size() - 1; ++at) {
    if (xml.substr(at).starts_with("<!--")) {
      at = std::min(xml.find("-->", at), xml.size());
    } else if (xml[at + 1] != '?' && xml[at + 1] != '!') {
      return xml.substr(at + 1, xml.find('>', at) - at - 1);
    }
  }
  return {};
}

TextShape shape_of_xml(std::string_view xml) {
  const std::string_view tag = root_tag(xml);
  const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n/"));
  const std::string_view local = name.substr(name.find(':') + 1);
  if (name.empty() || local == "RDF") return {};
  if (lower_case(name) == "html")
    return {TextShape::kOther, "an HTML page, perhaps a failed download"};
  if (local == "Ontology" && tag.find("about") == kNowhere) return {TextShape::kOther, "OWL/XML"};
  if (local == "svg" || local == "mxfile") return {TextShape::kNoData, "image"};
  if (local == "stylesheet") return {TextShape::kNoData, "program"};
  if (xml.find("22-rdf-syntax-ns") != kNowhere) return {};
  // Only by what says so: a dump's <catalog> or <project> may be data.
  for (const std::string_view space : {"xmlns:xml:catalog", "maven.apache.org", "//OASIS//DTD"}) {
    if (xml.find(space) != kNowhere) return {TextShape::kNoData, "script or settings"};
  }
  return {TextShape::kOther, "XML that does not mention RDF"};
}

bool starts_like_xml(std::string_view text) {
  if (text.starts_with("<?") || text.starts_with("<!")) return true;
  if (!text.starts_with('<')) return false;
  // A statement may start with a relative IRI, but has no end tag.
  const std::string_view tag = text.substr(1, text.find('>') - 1);
  const std::string name(tag.substr(0, tag.find_first_of(kBlanks)));
  return name.find('/') == kNowhere &&
         (tag.find(" xmlns") != kNowhere || tag.find("=\"") != kNowhere ||
          text.find("</" + name + ">") != kNowhere);
}

bool starts_like_statement(std::string_view line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t<"));
  if (line.starts_with('<') || word == "[" || word == "[]" || word == "(" || word == "{")
    return true;
  if (lists_word(" @prefix @base @version prefix base version graph ", lower_case(word))) {
    return line.find_first_of(":<\"") != kNowhere;
  }
  // A prefixed name or a label, unlike "key: value" or a bare URL.
  const std::size_t colon = word.find(':');
  return colon != kNowhere && (word.size() < line.size() || word.starts_with("_:")) &&
         (colon == 0 || colon + 1 < word.size()) && word.find("://") == kNowhere &&
         word.find_first_of(",;\"=(/") > colon && !is_ascii_digit(word[0]);
}

// By the first line that is no comment, or else by half of them.
bool has_statements(std::string_view text) {
  std::size_t lines = 0;
  std::size_t statements = 0;
  while (!(text = after_blanks(text)).empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    if (line.starts_with('#')) continue;
    ++lines;
    if (!starts_like_statement(line)) continue;
    if (lines == 1) return true;
    const bool ends_like_one = ".;,"sv.find(line[line.find_last_not_of(kBlanks)]) != kNowhere;
    statements += ends_like_one || line.find("<rdf:RDF") != kNowhere ? 1 : 0;
  }
  return lines == 0 || (statements > 0 && 2 * statements + 1 >= lines);
}

}  // namespace

TextShape shape_of_text(std::string_view head) {
  if (head.starts_with(kUtf8ByteOrderMark)) head.remove_prefix(kUtf8ByteOrderMark.size());
  const std::string_view text = after_blanks(head);
  for (const auto& [magic, shape] : kShapesByMagic) {
    if (text.starts_with(magic)) return shape;
  }
  if (text.empty()) return {};
  if (starts_like_xml(text)) return shape_of_xml(text);
  // Some dumps put a key before each document of RDF/XML.
  const std::string_view keyed =
      after_blanks(text.substr(std::min(text.find_first_of(kBlanks), text.size())));
  if (starts_like_xml(keyed) && root_tag(keyed).find("22-rdf-syntax-ns") != kNowhere) return {};
  if (text[0] == '{' || text[0] == '[') {
    const std::string_view next = after_blanks(text.substr(1));
    const bool closes = next == "]" || next.starts_with("]\n") || next.starts_with('}');
    if (closes || next.find_first_of("\"{[0123456789") == 0) {
      return {TextShape::kOther, text.find("\"@") != kNowhere ? "JSON-LD" : "JSON"};
    }
  }
  if (has_statements(text)) return {};
  if (text.starts_with("#!/")) return {TextShape::kNoData, "program"};
  return {TextShape::kOther, text.find('\0') != kNowhere ? "binary data" : "text"};
}

}  // namespace kognac
