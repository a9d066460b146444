#include "input/source/detection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "input/rdf/unicode.hpp"

namespace kognac {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kWhiteSpace = " \t\r\n";
constexpr std::string_view kHtmlRefusal =
    "this is an HTML page, not RDF: probably a failed download; download the file again";
constexpr std::string_view kWithRiot = "convert it with Apache Jena: riot --output=nt FILE";
constexpr std::string_view kWithRobot = "convert it with ROBOT: robot convert -i FILE -o FILE.ttl";
constexpr std::string_view kExportIt = "export its data as N-Triples";

struct ForeignFormat {
  std::string_view mark;
  std::string_view name;
  std::string_view advice;
};

constexpr std::array kByFirstBytes = {
    ForeignFormat{"$HDT", "HDT", "convert it with hdt-cpp: hdt2rdf FILE FILE.nt"},
    ForeignFormat{"BRDF\0"sv, "RDF4J binary RDF",
                  "convert it with the RDF4J console's convert command"},
    ForeignFormat{"PAR1\x15", "Parquet", kExportIt},
    ForeignFormat{"SQLite format 3", "an SQLite database", kExportIt},
    ForeignFormat{"%PDF-", "PDF", "leave it out of the inputs"},
    ForeignFormat{"version https://git-lfs", "a Git LFS pointer",
                  "fetch the data with: git lfs pull"},
    ForeignFormat{"format-version:", "OBO", kWithRobot},
    ForeignFormat{"Prefix(", "OWL functional syntax", kWithRobot},
    ForeignFormat{"Ontology(", "OWL functional syntax", kWithRobot},
    ForeignFormat{"Prefix: ", "OWL Manchester syntax", kWithRobot},
    ForeignFormat{"Ontology: ", "OWL Manchester syntax", kWithRobot},
};

std::string refusal(std::string_view name, std::string_view advice) {
  return fmt::format("this is {}, which cannot be read; {}", name, advice);
}

std::string_view after_white_space(std::string_view text) {
  if (text.starts_with(kUtf8ByteOrderMark)) text.remove_prefix(kUtf8ByteOrderMark.size());
  return text.substr(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// What follows the XML declaration and any comments.
std::string_view after_prolog(std::string_view text) {
  while (text.starts_with("<?xml") || text.starts_with("<!--")) {
    const std::string_view closer = text[1] == '?' ? "?>" : "-->";
    const std::size_t end = text.find(closer);
    if (end == std::string_view::npos) break;
    text = after_white_space(text.substr(end + closer.size()));
  }
  return text;
}

bool looks_like_html(std::string_view text) {
  text = after_prolog(text);
  if (!text.starts_with('<')) return false;
  const std::string tag = lower_case(text.substr(1, std::min<std::size_t>(text.find('>') - 1, 16)));
  if (tag.starts_with("!doctype html")) return true;
  // A statement may start with a relative IRI such as <title>.
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  if (".;,"sv.find(line[line.find_last_not_of(kWhiteSpace)]) != std::string_view::npos)
    return false;
  constexpr std::array kTags = {"html"sv,   "head"sv,   "body"sv, "title"sv, "h1"sv, "meta"sv,
                                "script"sv, "center"sv, "div"sv,  "br"sv,    "h2"sv};
  return std::ranges::count(kTags, tag.substr(0, tag.find_first_of(kWhiteSpace))) != 0;
}

bool looks_like_json(std::string_view text) {
  if (text.starts_with('[')) return after_white_space(text.substr(1)).starts_with('{');
  return text.starts_with('{') && after_white_space(text.substr(1)).starts_with('"');
}

bool looks_binary(std::string_view text) {
  if (contains(text, "> <") || contains(text, "<http") || contains(text, " .")) return false;
  const auto controls = std::ranges::count_if(text, [](unsigned char byte) { return byte < '\t'; });
  return static_cast<std::size_t>(controls) > text.size() / 64 + 1;
}

}  // namespace

std::optional<std::string> refusal_of_foreign_format(std::string_view head) {
  const std::string_view text = after_white_space(head);
  for (const ForeignFormat& format : kByFirstBytes) {
    if (text.starts_with(format.mark)) return refusal(format.name, format.advice);
  }
  if (looks_like_html(text)) return std::string(kHtmlRefusal);
  if (looks_like_json(text)) {
    if (contains(text, "\"@")) return refusal("JSON-LD", kWithRiot);
    return refusal("JSON",
                   "if it is JSON-LD or RDF/JSON and no error message, " + std::string(kWithRiot));
  }
  if (!looks_binary(text)) return std::nullopt;
  return refusal(
      "binary data of an unknown format",
      "if it is RDF Thrift, Protobuf or Jelly and not damaged, " + std::string(kWithRiot));
}

Syntax syntax_by_name(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, Syntax>, 8> kExtensions{
      {{"nt", Syntax::kNTriples},
       {"ntriples", Syntax::kNTriples},
       {"nq", Syntax::kNQuads},
       {"nquads", Syntax::kNQuads},
       {"ttl", Syntax::kTurtle},
       {"trig", Syntax::kTrig},
       {"rdf", Syntax::kRdfXml},
       {"owl", Syntax::kRdfXml}}};
  std::string file = lower_case(name.substr(name.rfind('/') + 1));
  for (std::size_t dot = file.rfind('.'); dot != std::string::npos; dot = file.rfind('.')) {
    for (const auto& [extension, syntax] : kExtensions) {
      if (std::string_view(file).substr(dot + 1) == extension) return syntax;
    }
    file.resize(dot);
  }
  return Syntax::kDetect;
}

}  // namespace kognac
