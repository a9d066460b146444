#include "input/rdfxml/xml_detection.hpp"

#include <algorithm>

#include "input/rdfxml/xml.hpp"

namespace kognac {
namespace {

std::string_view after_xml_white_space(std::string_view text) {
  if (text.starts_with(kUtf8ByteOrderMark)) text.remove_prefix(kUtf8ByteOrderMark.size());
  return text.substr(std::min(text.find_first_not_of(kXmlWhiteSpace), text.size()));
}

/// Whether `text` starts with markup that cannot be an IRI in angle brackets.
bool starts_with_markup(std::string_view text) {
  if (text.starts_with("<!--") || text.starts_with("<!DOCTYPE")) return true;
  if (!text.starts_with('<')) return false;
  const std::string_view tag = text.substr(0, text.find('>'));
  const std::string_view name = tag.substr(0, tag.find_first_of(kXmlWhiteSpace));
  if (name == "<?xml" || name == "<?xml-stylesheet" || name == "<rdf:RDF") return true;
  const std::size_t declaration = tag.find("xmlns", name.size());
  return name.find('/') == std::string_view::npos && declaration != std::string_view::npos &&
         is_xml_white_space(tag[declaration - 1]);
}

}  // namespace

std::size_t size_of_document_key(std::string_view text) {
  constexpr std::size_t kLongestKey = 2 * kKiB;
  const std::string_view start = text.substr(0, kLongestKey);
  const std::size_t word = start.find_first_of("< \t\r\n");
  const std::size_t size = start.find_first_not_of(kXmlWhiteSpace, word);
  // A comment of N-Triples or Turtle may quote XML.
  if (word == 0 || size == std::string_view::npos || size == word || text[0] == '#') return 0;
  return starts_with_markup(text.substr(size)) ? size : 0;
}

bool looks_like_xml(std::string_view head) {
  std::string_view text = after_xml_white_space(head);
  if (text.starts_with("<Error><") || size_of_document_key(text) != 0) return true;
  // The tags of an envelope may come first: a statement has no more than three such IRIs.
  for (int tags = 0; tags < 8 && text.starts_with('<'); ++tags) {
    if (starts_with_markup(text)) return true;
    const std::size_t end = text.find_first_of(":/#>");
    if (end == std::string_view::npos || text[end] != '>') break;
    text = after_xml_white_space(text.substr(end + 1));
  }
  return false;
}

std::optional<std::string> refusal_of_foreign_xml(std::string_view space, std::string_view root) {
  const auto refusal = [](const std::string& name, const std::string& advice) {
    return "this is " + name + ", which cannot be read; " + advice;
  };
  if (lower_case(root) == "html")
    return "this is an HTML page, not RDF: probably a failed download; download the file again";
  if (lower_case(root) == "trix")
    return refusal("TriX", "convert it with Apache Jena: riot --output=nt FILE");
  if (root == "sparql")
    return refusal("a SPARQL result table", "ask with CONSTRUCT instead of SELECT");
  if (root == "RDF" && !space.empty()) {
    return "the root element is named RDF, but is not in the RDF namespace; declare its prefix "
           "as " +
           std::string(kRdfNamespace);
  }
  if (root == "mediawiki") return refusal("a MediaWiki dump", "download the RDF dump instead");
  if (root == "Ontology" && space == "http://www.w3.org/2002/07/owl#")
    return refusal("OWL/XML", "convert it with ROBOT: robot convert -i FILE -o FILE.ttl");
  return std::nullopt;
}

}  // namespace kognac
