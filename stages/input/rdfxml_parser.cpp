#include "input/rdfxml_parser.hpp"

#include <algorithm>
#include <vector>

#include "input/detection.hpp"
#include "input/rdf/iri.hpp"
#include "input/rdfxml_terms.hpp"
#include "input/xml_literal.hpp"

namespace kognac {
namespace {

constexpr std::string_view kRdfSpace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
constexpr std::string_view kXmlSpace = "http://www.w3.org/XML/1998/namespace";
constexpr std::size_t kIdOverhead = 96;  // In raptor's set of the IDs that it has seen.

/// A tag weighs this many literals of its size, for all the copies that the libraries make.
constexpr std::size_t kCopiesOfTag = 4;

bool is_xml_name(std::string_view name) {
  return !name.empty() && !is_ascii_digit(name[0]) && name[0] != '.' &&
         blank_label_size(name) == name.find_last_not_of('.') + 1;
}

bool is_xml_space(std::string_view text) {
  return text.find_first_not_of(" \t\r\n") == std::string_view::npos;
}

/// The attribute's name if it may be one of RDF's own, which old documents write with no prefix.
std::string_view rdf_name_of(const XmlName& name) {
  return name.space == kRdfSpace || name.space.empty() ? name.local : "";
}

/// Writes the document's structure out again for raptor, which makes the triples. Entities, bases,
/// languages and the text of literals stay here, where their size can be limited.
class RdfXmlParser final : public XmlReader {
 public:
  RdfXmlParser(const Document& document, DocumentSink& sink)
      : XmlReader(document, sink),
        member_(document.source),
        terms_(member_, sink, literals_),
        raptor_(
            member_.terms.strict,
            [this](const auto& s, const auto& p, const auto& o) {
              terms_.add({s, p, o}, position());
            },
            [this](std::string_view cause) { refuse(cause); }),
        bases_{member_.terms.base} {}

  void finish() { raptor_.feed({}, true); }

 private:
  /// What may stand in an element from here on.
  enum class Content { kNodes, kProperties, kNodeOrText, kText, kXml, kNothing };

  struct Element {
    Content content = Content::kNodes;
    std::size_t bases = 1;  ///< The sizes of the stacks, with this element's part.
    std::size_t languages = 1;
    std::size_t literals = 0;
    std::size_t held_bytes = 0;
  };

  void on_namespace(std::string_view prefix, std::string_view space) override {
    if (open_.back().content != Content::kXml) append_xml_namespace(declarations_, prefix, space);
  }

  void on_start(const XmlName& name, std::span<const XmlAttribute> attributes) override {
    if (open_.size() + literal_tags_.depth() > kDeepestNesting) member_.refuse_nesting(position());
    if (open_.back().content == Content::kXml)
      return add_text(literal_tags_.start(name, attributes));
    if (open_.size() == 1) check_root(name, attributes);
    if (name.space.empty())
      refuse("the element '" + std::string(name.local) + "' has no namespace");
    const Content content = admit_child(name);
    open_.push_back(open_.back());
    open_.back().content = content;

    xml_.clear();
    xml_ += '<';
    append_xml_name(xml_, name);
    xml_ += std::exchange(declarations_, {});
    enter_scope(attributes);
    has_base_ = false;
    for (const XmlAttribute& attribute : attributes) pass_attribute(attribute);
    xml_ += '>';
    hold(kCopiesOfTag * xml_.size());
    open_.back().literals = literals_.size();
    raptor_.feed(xml_);
  }

  void check_root(const XmlName& name, std::span<const XmlAttribute> attributes) const {
    const auto is_rdf = [](const XmlAttribute& attribute) {
      return attribute.name.space == kRdfSpace;
    };
    if (std::ranges::any_of(attributes, is_rdf)) return;
    if (const auto refusal = refusal_of_foreign_xml(name.space, name.local))
      member_.refuse(*refusal);
  }

  /// Returns what the child may hold, before its attributes are known. raptor would silently drop
  /// what is refused here and in `on_text`.
  Content admit_child(const XmlName& name) {
    Content& parent = open_.back().content;
    if (parent == Content::kProperties) return Content::kNodeOrText;
    if (open_.size() == 1 && name.space == kRdfSpace && name.local == "RDF") return Content::kNodes;
    if (parent == Content::kNodeOrText && is_xml_space(unescape(text_))) {
      parent = Content::kNothing;
      text_.clear();
    } else if (parent != Content::kNodes) {
      refuse("an element stands in a property that already has its value");
    }
    return Content::kProperties;
  }

  void enter_scope(std::span<const XmlAttribute> attributes) {
    for (const auto& [name, value] : attributes) {
      if (name.space == kXmlSpace && name.local == "base") {
        bases_.push_back(resolved(value));
        hold(bases_.back().size());
      } else if (name.space == kXmlSpace && name.local == "lang") {
        languages_.emplace_back(value);
        hold(value.size());
      }
    }
    open_.back().bases = bases_.size();
    open_.back().languages = languages_.size();
  }

  void pass_attribute(const XmlAttribute& attribute) {
    const auto& [name, value] = attribute;
    if (lower_case((name.prefix.empty() ? name.local : name.prefix).substr(0, 3)) == "xml") return;
    sink().hold_token(open_.back().held_bytes + xml_.size() + value.size(), position());
    const std::string_view rdf_name = rdf_name_of(name);
    narrow_content(rdf_name, value);
    if (rdf_name == "about" || rdf_name == "resource" || rdf_name == "datatype" ||
        rdf_name == "type") {
      sink().hold_token(kCopiesOfTag * value.size(), position());
      append_xml_attribute(xml_, name, sealed_iri(resolved(value)));
    } else if (rdf_name == "ID" || rdf_name == "bagID" || rdf_name == "nodeID") {
      if (!is_xml_name(value)) refuse("an rdf:" + std::string(rdf_name) + " is not an XML name");
      append_xml_attribute(xml_, name, value);
      if (rdf_name != "nodeID") pass_base_of_id(value);
    } else if (rdf_name == "parseType") {
      append_xml_attribute(xml_, name, open_.back().content == Content::kXml ? "Literal" : value);
    } else {
      append_spelled(value, Within::kString, text_);
      append_xml_attribute(xml_, name, hold_literal());
    }
  }

  void narrow_content(std::string_view rdf_name, std::string_view value) {
    const bool is_property = open_[open_.size() - 2].content == Content::kProperties;
    if (!is_property || rdf_name == "ID" || rdf_name == "bagID") return;
    Content narrowed = rdf_name == "datatype" ? Content::kText : Content::kNothing;
    if (rdf_name == "parseType") {
      narrowed = value == "Resource"     ? Content::kProperties
                 : value == "Collection" ? Content::kNodes
                                         : Content::kXml;
    }
    Content& content = open_.back().content;
    if (content != Content::kNodeOrText && content != narrowed) {
      refuse("rdf:datatype and rdf:parseType can stand beside no attribute but rdf:ID");
    }
    content = narrowed;
  }

  void pass_base_of_id(std::string_view id) {
    if (std::exchange(has_base_, true)) return;
    const std::string base = sealed_iri(resolved(""));
    append_xml_attribute(xml_, {kXmlSpace, "base", "xml"}, base);
    if (!member_.terms.strict) return;
    hold_more_tables(kIdOverhead + id.size() + (base == id_base_ ? 0 : kIdOverhead + base.size()));
    id_base_ = base;
  }

  std::string resolved(std::string_view reference) const {
    std::string spelled;
    append_spelled(reference, Within::kIri, spelled);
    return resolve_iri(bases_.back(), spelled);
  }

  void on_end(const XmlName& name) override {
    if (literal_tags_.depth() > 0) return add_text(literal_tags_.end(name));
    xml_ = takes_text() ? hold_literal() : "";
    xml_ += "</";
    append_xml_name(xml_, name);
    raptor_.feed(xml_ += '>');
    open_.pop_back();
    bases_.resize(open_.back().bases);
    languages_.resize(open_.back().languages);
    literals_.resize(open_.back().literals);
  }

  bool takes_text() const {
    const Content content = open_.back().content;
    return content == Content::kNodeOrText || content == Content::kText || content == Content::kXml;
  }

  void on_text(std::string_view text) override {
    if (open_.back().content == Content::kXml) {
      xml_.clear();
      append_xml_text(xml_, text);
      add_text(xml_);
    } else if (takes_text()) {
      add_text(text);
    } else if (!is_xml_space(text)) {
      refuse("text stands where RDF/XML allows none");
    }
  }

  void on_markup(std::string_view markup) override {
    if (open_.back().content == Content::kXml) add_text(markup);
  }

  void add_text(std::string_view text) {
    sink().hold_token(open_.back().held_bytes + text_.size() + text.size(), position());
    append_spelled(text, Within::kString, text_);
  }

  /// Makes a literal of `text_`, and returns its number.
  std::string hold_literal() {
    hold(text_.size() + languages_.back().size());
    literals_.push_back({std::exchange(text_, {}), languages_.back()});
    return std::to_string(literals_.size() - 1);
  }

  void hold(std::size_t bytes) { sink().hold_token(open_.back().held_bytes += bytes, position()); }

  const Source& member_;
  std::vector<HeldLiteral> literals_;
  RdfXmlTerms terms_;
  RaptorParser raptor_;

  std::vector<Element> open_{Element()};  ///< The first stands for the document.
  std::vector<std::string> bases_;
  std::vector<std::string> languages_{""};
  XmlLiteralTags literal_tags_;
  std::string text_;  ///< Spelled, of the literal being read.
  std::string id_base_;

  // Of the tag being written.
  std::string xml_;
  std::string declarations_;
  bool has_base_ = false;
};

}  // namespace

void parse_rdfxml(const Document& document, DocumentSink& sink) {
  sink.note_syntax(Syntax::kRdfXml);
  RdfXmlParser parser(document, sink);
  parser.read();
  parser.finish();
}

}  // namespace kognac
