#include "input/rdfxml/xml_literal.hpp"

#include <algorithm>
#include <tuple>

namespace kognac {
namespace {

std::string_view xml_escape(char c) {
  switch (c) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\t':
      return "&#x9;";
    case '\n':
      return "&#xA;";
    default:
      return "&#xD;";
  }
}

}  // namespace

void XmlLiteralWriter::write_escaped(std::string_view text, std::string_view special) {
  for (std::size_t at = text.find_first_of(special); at != std::string_view::npos;
       at = text.find_first_of(special)) {
    write(text.substr(0, at));
    write(xml_escape(text[at]));
    text.remove_prefix(at + 1);
  }
  write(text);
}

void XmlLiteralWriter::write_name(const XmlName& name) {
  write(name.prefix);
  if (!name.prefix.empty()) write(":");
  write(name.local);
}

void XmlLiteralWriter::write_attribute(const XmlName& name, std::string_view value) {
  write(" ");
  write_name(name);
  write("=\"");
  write_escaped(value, "&<\"\t\n\r");
  write("\"");
}

void XmlLiteralWriter::declare(const XmlName& name) {
  const auto latest =
      std::find_if(declared_.rbegin(), declared_.rend(),
                   [&name](const auto& entry) { return entry.first == name.prefix; });
  const bool in_force =
      latest == declared_.rend() ? name.space.empty() : latest->second == name.space;
  if (!in_force && name.prefix != "xml") declared_.emplace_back(name.prefix, name.space);
}

void XmlLiteralWriter::start(const XmlTag& tag) {
  open_.push_back({tag.name, declared_.size()});
  declare(tag.name);
  for (const XmlAttribute& attribute : tag.attributes) {
    if (!attribute.name.prefix.empty()) declare(attribute.name);
  }
  const auto added = std::span(declared_).subspan(open_.back().declared_before);
  std::ranges::sort(added);
  std::vector<XmlAttribute> sorted(tag.attributes.begin(), tag.attributes.end());
  std::ranges::sort(sorted, {},
                    [](const XmlAttribute& a) { return std::tie(a.name.space, a.name.local); });

  write("<");
  write_name(tag.name);
  for (const auto& [prefix, space] : added)
    write_attribute(prefix.empty() ? XmlName{.local = "xmlns"} : XmlName{{}, prefix, "xmlns"},
                    space);
  for (const XmlAttribute& attribute : sorted) write_attribute(attribute.name, attribute.value);
  write(">");
}

void XmlLiteralWriter::end() {
  write("</");
  write_name(open_.back().name);
  write(">");
  declared_.resize(open_.back().declared_before);
  open_.pop_back();
}

}  // namespace kognac
