#include "input/xml_literal.hpp"

#include <algorithm>
#include <tuple>

namespace kognac {
namespace {

std::string_view xml_escape(char c, bool in_attribute) {
  switch (c) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '\r':
      return "&#xD;";
    case '>':
      return in_attribute ? "" : "&gt;";
    case '"':
      return in_attribute ? "&quot;" : "";
    case '\t':
      return in_attribute ? "&#x9;" : "";
    case '\n':
      return in_attribute ? "&#xA;" : "";
    default:
      return "";
  }
}

void append_xml_escaped(std::string& xml, std::string_view text, bool in_attribute) {
  for (const char c : text) {
    const std::string_view escape = xml_escape(c, in_attribute);
    if (escape.empty()) {
      xml += c;
    } else {
      xml += escape;
    }
  }
}

}  // namespace

void append_xml_name(std::string& xml, const XmlName& name) {
  if (!name.prefix.empty()) xml.append(name.prefix) += ':';
  xml += name.local;
}

void append_xml_attribute(std::string& xml, const XmlName& name, std::string_view value) {
  xml += ' ';
  append_xml_name(xml, name);
  xml += "=\"";
  append_xml_escaped(xml, value, true);
  xml += '"';
}

void append_xml_namespace(std::string& xml, std::string_view prefix, std::string_view space) {
  append_xml_attribute(
      xml, prefix.empty() ? XmlName{.local = "xmlns"} : XmlName{{}, prefix, "xmlns"}, space);
}

void append_xml_text(std::string& xml, std::string_view text) {
  append_xml_escaped(xml, text, false);
}

void XmlLiteralTags::declare(const XmlName& name) {
  const auto latest =
      std::find_if(declared_.rbegin(), declared_.rend(),
                   [&name](const auto& entry) { return entry.first == name.prefix; });
  const bool in_force =
      latest == declared_.rend() ? name.space.empty() : latest->second == name.space;
  if (!in_force && name.prefix != "xml") declared_.emplace_back(name.prefix, name.space);
}

std::string XmlLiteralTags::start(const XmlName& name, std::span<const XmlAttribute> attributes) {
  declared_before_.push_back(declared_.size());
  declare(name);
  for (const XmlAttribute& attribute : attributes) {
    if (!attribute.name.prefix.empty()) declare(attribute.name);
  }
  const auto added = std::span(declared_).subspan(declared_before_.back());
  std::ranges::sort(added);
  std::vector<XmlAttribute> sorted(attributes.begin(), attributes.end());
  std::ranges::sort(sorted, {},
                    [](const XmlAttribute& a) { return std::tie(a.name.space, a.name.local); });

  std::string tag = "<";
  append_xml_name(tag, name);
  for (const auto& [prefix, space] : added) append_xml_namespace(tag, prefix, space);
  for (const XmlAttribute& attribute : sorted)
    append_xml_attribute(tag, attribute.name, attribute.value);
  return tag += '>';
}

std::string XmlLiteralTags::end(const XmlName& name) {
  declared_.resize(declared_before_.back());
  declared_before_.pop_back();
  std::string tag = "</";
  append_xml_name(tag, name);
  return tag += '>';
}

}  // namespace kognac
