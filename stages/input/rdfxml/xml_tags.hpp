#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "input/rdfxml/libxml2.hpp"
#include "input/rdfxml/xml.hpp"

namespace kognac {

/// Makes an `XmlTag` of what libxml2 tells of a start tag.
class XmlTagBuilder {
 public:
  explicit XmlTagBuilder(bool strict) : strict_(strict) {}

  /// Takes an error in the use of namespaces, which libxml2 reports just before the tag's event.
  void note_error(const xmlError& error);

  /// Drops the errors that were not a start tag's.
  void forget_errors() {
    error_ = {};
    with_odd_name_ = nullptr;
  }

  void start_document() { rdf_namespace_ = nullptr; }

  /// `name` has the local name, the prefix and the namespace. The other arrays are libxml2's, with
  /// two entries for a namespace and five for an attribute. The tag is valid during the event.
  const XmlTag& build(const std::array<const xmlChar*, 3>& name,
                      std::span<const xmlChar* const> namespaces,
                      std::span<const xmlChar* const> attributes);

 private:
  std::string_view namespace_of(const xmlChar* space);
  void read_name(const xmlChar* const* parts, XmlName& name);
  void split_odd_name(XmlName& name);

  const bool strict_;
  const xmlChar* rdf_namespace_ = nullptr;  ///< libxml2 has one copy of it for a document.
  XmlTag tag_;
  std::vector<XmlAttribute> attributes_;
  std::string_view error_;
  const xmlParserCtxt* with_odd_name_ = nullptr;
};

}  // namespace kognac
