#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/xml_reader.hpp"

namespace kognac {

// Each appends in the form of Exclusive XML Canonicalization.
void append_xml_name(std::string& xml, const XmlName& name);
void append_xml_attribute(std::string& xml, const XmlName& name, std::string_view value);
void append_xml_namespace(std::string& xml, std::string_view prefix, std::string_view space);
void append_xml_text(std::string& xml, std::string_view text);

/// Writes the tags within an XML literal, each declaring the namespaces that it is first to use.
class XmlLiteralTags {
 public:
  std::string start(const XmlName& name, std::span<const XmlAttribute> attributes);
  std::string end(const XmlName& name);

  std::size_t depth() const { return declared_before_.size(); }

 private:
  void declare(const XmlName& name);

  std::vector<std::pair<std::string, std::string>> declared_;
  std::vector<std::size_t> declared_before_;  ///< For each open element.
};

}  // namespace kognac
