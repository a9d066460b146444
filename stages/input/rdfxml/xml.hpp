#pragma once

#include <array>
#include <cstring>
#include <span>
#include <string_view>

#include "input/rdf/unicode.hpp"
#include "input/source/source.hpp"

// What the XML reader and the RDF grammar both speak of.

namespace kognac {

inline constexpr auto kRdfNamespaceText =
    std::to_array("http://www.w3.org/1999/02/22-rdf-syntax-ns#");
inline constexpr std::string_view kRdfNamespace = kRdfNamespaceText.data();
inline constexpr std::string_view kXmlWhiteSpace = " \t\r\n";

/// Valid to the end of its document.
struct XmlName {
  std::string_view space;  ///< The namespace's IRI; empty if there is none.
  std::string_view local;
  std::string_view prefix;

  /// Relies on the reader, which gives the RDF namespace as that very constant.
  bool is_rdf() const { return space.data() == kRdfNamespace.data(); }
  [[gnu::always_inline]] bool is_rdf(std::string_view name) const {
    return is_rdf() && local.size() == name.size() &&
           std::memcmp(local.data(), name.data(), name.size()) == 0;
  }
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;
};

/// A start tag. Its attributes do not include the declarations of namespaces.
struct XmlTag {
  XmlName name;
  std::span<const XmlAttribute> attributes;
  bool declares_rdf = false;
  std::string_view error;  ///< How it breaks the rules of namespaces, if it does.
};

/// Thrown where well-formed XML breaks the RDF grammar. It costs the top-level element.
struct RdfXmlError {
  std::string_view reason;  ///< A constant.
};

constexpr bool is_xml_white_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

constexpr bool starts_xml_declaration(std::string_view text) {
  return text.size() > 5 && text.starts_with("<?xml") && is_xml_white_space(text[5]);
}

}  // namespace kognac
