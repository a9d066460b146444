#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "input/rdfxml/term_stack.hpp"
#include "input/rdfxml/xml.hpp"

namespace kognac {

/// Extends the open literal by XML content, in the form of Exclusive XML Canonicalization: each tag
/// declares the namespaces that it is first to use. The names, unlike the values of attributes,
/// must outlive their elements.
class XmlLiteralWriter {
 public:
  explicit XmlLiteralWriter(TermStack& terms) : terms_(terms) {}

  void start(const XmlTag& tag);
  void end();
  void add_text(std::string_view text) { write_escaped(text, "&<>\r"); }

  bool is_in_element() const { return !open_.empty(); }

  /// Forgets the open elements, after an error.
  void abandon() {
    open_.clear();
    declared_.clear();
  }

 private:
  struct Element {
    XmlName name;
    std::size_t declared_before = 0;
  };

  void declare(const XmlName& name);
  void write(std::string_view text) { terms_.extend_literal(text); }
  void write_name(const XmlName& name);
  void write_attribute(const XmlName& name, std::string_view value);
  void write_escaped(std::string_view text, std::string_view special);

  TermStack& terms_;
  std::vector<Element> open_;
  std::vector<std::pair<std::string_view, std::string_view>> declared_;  ///< Prefix and namespace.
};

}  // namespace kognac
