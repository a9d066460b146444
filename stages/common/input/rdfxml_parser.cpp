#include "common/input/rdfxml_parser.hpp"

#include <algorithm>
#include <vector>

#include "common/input/detection.hpp"
#include "common/input/rdfxml_terms.hpp"
#include "common/input/xml_reader.hpp"
#include "common/rdf/iri.hpp"

namespace kognac {
namespace {

constexpr std::string_view kRdfSpace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
constexpr std::string_view kXmlSpace = "http://www.w3.org/XML/1998/namespace";
constexpr std::size_t kXmlPiece = 16 * kKiB;
constexpr std::size_t kIdOverhead = 96;  // In raptor's set of the IDs that it has seen.

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

/// Writes the XML out again for raptor, which knows the RDF grammar but none of our limits: with
/// no entities, no idle text, and every IRI resolved.
class RdfXmlParser final : public XmlReader {
 public:
  RdfXmlParser(const Document& document, DocumentSink& sink)
      : XmlReader(document, sink),
        member_(document.member),
        terms_(member_, sink),
        raptor_(
            member_.terms.strict,
            [this](const auto& s, const auto& p, const auto& o) {
              terms_.add({s, p, o}, position());
            },
            [this](std::string_view cause) { refuse(cause); }),
        bases_{unescape(member_.terms.base)} {}

  void finish() { raptor_.feed(xml_, true); }

 private:
  struct Element {
    std::size_t tag_bytes = 0;
    bool sets_base = false;
    bool sets_language = false;
    bool holds_literal = false;  ///< Its content is an XML literal, or part of one.
  };

  bool in_literal() const { return !open_.empty() && open_.back().holds_literal; }

  void on_namespace(std::string_view prefix, std::string_view space) override {
    declarations_.append(prefix.empty() ? " xmlns" : " xmlns:").append(prefix);
    append_value(declarations_, space);
  }

  void on_start(const XmlName& name, std::span<const XmlAttribute> attributes) override {
    if (open_.empty()) {
      if (const auto refusal = refusal_of_foreign_xml(name.space, name.local))
        member_.refuse(*refusal);
    }
    if (open_.size() == kDeepestNesting) member_.refuse_nesting(position());
    Element element{.holds_literal = in_literal()};
    end_text(element.holds_literal);
    const std::size_t start = xml_.size();
    xml_ += '<';
    append_name(name);
    xml_ += std::exchange(declarations_, {});
    if (element.holds_literal) {
      for (const XmlAttribute& attribute : attributes)
        append_attribute(attribute.name, attribute.value);
    } else {
      enter_scope(element, attributes);
      for (const XmlAttribute& attribute : attributes) pass_attribute(element, attribute);
    }
    xml_ += '>';
    element.tag_bytes = xml_.size() - start;
    open_tag_bytes_ += element.tag_bytes;
    if (in_literal()) content_bytes_ += element.tag_bytes;
    open_.push_back(element);
    childless_ = true;
    flush();
  }

  void enter_scope(Element& element, std::span<const XmlAttribute> attributes) {
    for (const auto& [name, value] : attributes) {
      if (name.space == kXmlSpace && name.local == "base") {
        element.sets_base = true;
        bases_.push_back(resolve_iri(bases_.back(), value));
        base_bytes_ += bases_.back().size();
      } else if (name.space == kXmlSpace && name.local == "lang") {
        element.sets_language = true;
        languages_.emplace_back(value);
      }
    }
  }

  void pass_attribute(Element& element, const XmlAttribute& attribute) {
    const auto& [name, value] = attribute;
    if (name.space == kXmlSpace) {
      if (name.local == "lang") append_attribute(name, protected_language(value));
      return;
    }
    const std::string_view rdf_name =
        name.space == kRdfSpace || name.space.empty() ? name.local : "";
    if (is_among(rdf_name, {"about", "resource", "datatype", "type"})) {
      return append_attribute(name, protected_iri(resolve_iri(bases_.back(), value)));
    }
    if (!is_among(rdf_name, {"ID", "bagID", "nodeID", "parseType"})) {
      return append_attribute(name, value_with_language(value, languages_.back()));
    }
    append_attribute(name, value);
    if (rdf_name == "parseType") {
      element.holds_literal = value != "Resource" && value != "Collection";
    } else if (rdf_name != "nodeID" && !std::exchange(tag_has_base_, true)) {
      const std::string base = sealed(resolve_iri(bases_.back(), ""));
      append_attribute({kXmlSpace, "base", "xml"}, base);
      if (member_.terms.strict)
        hold_more_tables(value.size() + kIdOverhead + (base == id_base_ ? 0 : 2 * base.size()));
      id_base_ = base;
    }
  }

  void on_end(const XmlName& name) override {
    const Element element = open_.back();
    end_text(childless_ || element.holds_literal);
    xml_ += "</";
    append_name(name);
    xml_ += '>';
    flush();
    open_.pop_back();
    open_tag_bytes_ -= element.tag_bytes;
    if (element.sets_language) languages_.pop_back();
    if (element.sets_base) {
      base_bytes_ -= bases_.back().size();
      bases_.pop_back();
    }
    childless_ = false;
    if (!in_literal()) content_bytes_ = 0;
  }

  void on_text(std::string_view text) override {
    text_is_blank_ = text_is_blank_ && text.find_first_not_of(" \t\r\n") == std::string_view::npos;
    if (text_is_blank_ && !childless_ && !in_literal()) return;
    content_bytes_ += text.size();
    append_escaped(xml_, text, false);
    if (xml_.size() >= kXmlPiece) flush();
  }

  void on_comment(std::string_view text) override {
    if (!in_literal()) return;
    content_bytes_ += text.size();
    xml_.append("<!--").append(text).append("-->");
    flush();
  }

  void end_text(bool blank_matters) {
    if (std::exchange(text_is_blank_, true) && !blank_matters) xml_.clear();
  }

  void flush() {
    sink().hold_token(std::max(content_bytes_, open_tag_bytes_ + base_bytes_), position());
    raptor_.feed(xml_);
    xml_.clear();
    tag_has_base_ = false;
  }

  void append_name(const XmlName& name) {
    xml_.append(name.prefix).append(name.prefix.empty() ? "" : ":").append(name.local);
  }

  void append_attribute(const XmlName& name, std::string_view value) {
    sink().hold_token(xml_.size() + value.size(), position());
    xml_ += ' ';
    append_name(name);
    append_value(xml_, value);
  }

  static void append_value(std::string& xml, std::string_view value) {
    xml += "=\"";
    append_escaped(xml, value, true);
    xml += '"';
  }

  static void append_escaped(std::string& xml, std::string_view text, bool in_value) {
    for (const char c : text) {
      const bool plain = c != '<' && c != '>' && c != '&' && c != '\r' &&
                         !(in_value && (c == '"' || c == '\n' || c == '\t'));
      if (plain) {
        xml += c;
      } else {
        xml.append("&#").append(std::to_string(c)).append(";");
      }
    }
  }

  const Member& member_;
  RdfXmlTerms terms_;
  RaptorParser raptor_;
  std::string xml_;
  std::string declarations_;

  std::vector<Element> open_;
  std::vector<std::string> bases_;
  std::vector<std::string> languages_{""};
  std::string id_base_;
  bool tag_has_base_ = false;
  bool childless_ = false;
  bool text_is_blank_ = true;

  // What raptor and we hold of the open elements.
  std::size_t open_tag_bytes_ = 0;
  std::size_t base_bytes_ = 0;
  std::size_t content_bytes_ = 0;
};

}  // namespace

void parse_rdfxml(const Document& document, DocumentSink& sink) {
  sink.note_syntax(Syntax::kRdfXml);
  RdfXmlParser parser(document, sink);
  parser.read();
  parser.finish();
}

}  // namespace kognac
