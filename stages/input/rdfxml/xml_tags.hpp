#pragma once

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

  /// The arrays are libxml2's, with two entries for a namespace and five for an attribute. The tag
  /// is valid during the event.
  XmlTag build(XmlName name, std::span<const xmlChar* const> namespaces,
               std::span<const xmlChar* const> attributes);

 private:
  void split_odd_name(XmlName& name);

  const bool strict_;
  std::vector<XmlAttribute> attributes_;
  std::string_view error_;
  const xmlParserCtxt* with_odd_name_ = nullptr;
};

}  // namespace kognac
