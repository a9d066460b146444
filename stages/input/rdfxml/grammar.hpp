#pragma once

#include <cstdint>
#include <string>
#include <unordered_set>
#include <vector>

#include "input/rdfxml/rdf_attributes.hpp"
#include "input/rdfxml/triple_builder.hpp"
#include "input/rdfxml/xml_literal.hpp"

namespace kognac {

/// The grammar of RDF/XML 1.1 and 1.2: turns the events within node elements into statements.
/// The methods that take events throw `RdfXmlError`; call `unwind_to` then.
class RdfXmlGrammar {
 public:
  RdfXmlGrammar(const Source& source, DocumentSink& sink, XmlReader& reader,
                PendingStatements& pending);

  /// Each `rdf:RDF` has blank node IDs of its own.
  void start_document() { ++document_; }

  /// Enters `rdf:RDF` or an element around it, which only passes on its base, language and so on.
  void start_envelope(const XmlTag& tag);
  /// Enters any other element. In an envelope that is a top-level node element.
  void start(const XmlTag& tag);
  void end();
  void add_text(std::string_view text, bool blank);
  void add_markup(std::initializer_list<std::string_view> parts);

  /// Leaves open elements until only `depth` remain, without their statements.
  void unwind_to(std::size_t depth);

  /// Turns the open elements into `depth` envelopes, which still pass on what they did.
  void make_envelopes(std::size_t depth);

  TripleBuilder& triples() { return triples_; }

 private:
  using Term = TermStack::Term;

  /// What may stand in an element from here on.
  enum class Content {
    kNodes,       ///< An envelope.
    kProperties,  ///< A node element, or rdf:parseType="Resource".
    kNodeOrText,  ///< A property with no attribute that decides.
    kText,        ///< With rdf:datatype, or once text has come.
    kNothing,     ///< A property that has its object.
    kList,        ///< rdf:parseType="Collection".
    kTriple,      ///< rdf:parseType="Triple".
    kXml,         ///< Any other rdf:parseType.
  };

  /// What an element inherits.
  struct Scope {
    Term base, language, direction;
    bool is_rdf12 = false;
  };

  struct Element {
    Element(const Scope& inherited, std::size_t start) : scope(inherited), height(start) {}

    Scope scope;
    std::size_t height = 0;  ///< Of the term stack, before this element.
    Content content = Content::kNodes;
    Term node;  ///< A node element's subject, or a property's object once that is known.
    std::uint64_t members = 0;  ///< Its children named `rdf:li`.
    TripleBuilder::Bag bag;

    // Only of properties.
    Term predicate, datatype, id, reifier;
    std::size_t literal_start = 0;
    TripleBuilder::List list;
  };

  Element& enter(const XmlTag& tag, bool is_envelope);
  Element& parent() { return open_[open_.size() - 2]; }
  void start_node(const XmlTag& tag);
  void start_property(const XmlTag& tag);
  void start_parse_type(Element& property, std::string_view parse_type);
  void start_empty_property(Element& property);
  void end_property(Element& property);
  void add_property_attributes(Term subject, TripleBuilder::Bag& bag);
  void open_bag(Element& element);
  Term close_literal(std::size_t start, Term datatype);
  Term iri_of_id(std::string_view id);
  Term labelled_node(std::string_view id);

  const bool strict_;
  XmlReader& reader_;
  TermStack terms_;
  TripleBuilder triples_;
  RdfAttributes attributes_;
  XmlLiteralWriter xml_literal_;
  std::vector<Element> open_;  ///< The first stands for the file.
  std::uint64_t document_ = 0;
  std::size_t ignored_depth_ = 0;        ///< Open elements of a property that gives no statement.
  std::unordered_set<std::string> ids_;  ///< Those used so far, if reading is strict.
};

}  // namespace kognac
