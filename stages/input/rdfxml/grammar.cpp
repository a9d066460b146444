#include "input/rdfxml/grammar.hpp"

namespace kognac {

RdfXmlGrammar::RdfXmlGrammar(const Source& source, DocumentSink& sink, XmlReader& reader,
                             PendingStatements& pending)
    : strict_(source.terms.strict),
      reader_(reader),
      terms_(source, sink, reader),
      triples_(source, terms_, pending, reader),
      xml_literal_(terms_) {
  open_.emplace_back(Scope{.base = terms_.verbatim({source.terms.base})}, 0);
}

RdfXmlGrammar::Element& RdfXmlGrammar::enter(const XmlTag& tag, bool is_envelope) {
  open_.emplace_back(open_.back().scope, terms_.height());
  Scope& scope = open_.back().scope;
  attributes_.read(tag, strict_, scope.is_rdf12, is_envelope);
  const RdfAttributes::Controls& given = attributes_.given;
  if (given.base) scope.base = terms_.resolved_base(scope.base, *given.base);
  if (given.language) scope.language = terms_.verbatim({*given.language});
  if (given.direction) scope.direction = terms_.verbatim({*given.direction});
  if (given.version) scope.is_rdf12 = *given.version != "1.1";
  return open_.back();
}

void RdfXmlGrammar::start_envelope(const XmlTag& tag) { enter(tag, true); }

void RdfXmlGrammar::start(const XmlTag& tag) {
  if (!tag.error.empty()) throw RdfXmlError{tag.error};
  Element& element = open_.back();
  if (ignored_depth_ > 0) {
    ++ignored_depth_;
  } else if (element.content == Content::kXml) {
    xml_literal_.start(tag);
  } else if (element.content == Content::kProperties) {
    start_property(tag);
  } else if (element.content == Content::kText) {
    throw RdfXmlError{"a property has both an element and text or rdf:datatype"};
  } else if (element.content == Content::kNothing) {
    throw RdfXmlError{"an element stands in a property that already has its value"};
  } else {
    if (element.content == Content::kNodeOrText) terms_.pop_to(element.literal_start);
    start_node(tag);
  }
}

void RdfXmlGrammar::start_node(const XmlTag& tag) {
  check_element_name(tag.name, "li");
  Element& element = enter(tag, false);
  const RdfAttributes::Controls& given = attributes_.given;
  if (given.resource || given.datatype || given.parse_type || given.annotation ||
      given.annotation_node_id) {
    throw RdfXmlError{"a node element has an attribute that only a property may have"};
  }
  if ((given.about && given.id) || (given.node_id && (given.about || given.id)))
    throw RdfXmlError{"a node element has more than one of rdf:about, rdf:ID and rdf:nodeID"};

  element.content = Content::kProperties;
  element.node = given.about     ? terms_.iri(element.scope.base, *given.about)
                 : given.id      ? iri_of_id(*given.id)
                 : given.node_id ? labelled_node(*given.node_id)
                                 : triples_.new_node();
  open_bag(element);
  if (parent().content == Content::kList) triples_.append_to_list(parent().list, element.node);
  if (!tag.name.is_rdf("Description")) {
    const Term type = triples_.rdf("type");
    triples_.add(element.node, type, terms_.iri(tag.name), element.bag);
  }
  add_property_attributes(element.node, element.bag);
}

void RdfXmlGrammar::add_property_attributes(Term subject, TripleBuilder::Bag& bag) {
  const std::size_t height = terms_.height();
  for (const auto& [name, value] : attributes_.properties) {
    const Term predicate = terms_.iri(name);
    if (name.is_rdf("type")) {
      triples_.add(subject, predicate, terms_.iri(open_.back().scope.base, value), bag);
    } else {
      const std::size_t start = terms_.open_literal();
      terms_.extend_literal(value);
      triples_.add(subject, predicate, close_literal(start, {}), bag);
    }
    terms_.pop_to(height);
  }
}

void RdfXmlGrammar::add_text(std::string_view text, bool blank) {
  Content& content = open_.back().content;
  if (ignored_depth_ > 0) return;
  if (content == Content::kXml) return xml_literal_.add_text(text);
  if (content == Content::kNodeOrText && !blank) content = Content::kText;
  if (content == Content::kNodeOrText || content == Content::kText)
    return terms_.extend_literal(text);
  if (blank) return;
  throw RdfXmlError{
      content == Content::kNothing
          ? "text stands in a property that has its value from an attribute or element"
          : "text stands where RDF/XML allows only elements"};
}

void RdfXmlGrammar::add_markup(std::initializer_list<std::string_view> parts) {
  if (open_.back().content != Content::kXml) return;
  for (const std::string_view part : parts) terms_.extend_literal(part);
}

void RdfXmlGrammar::end() {
  if (ignored_depth_ > 0) {
    --ignored_depth_;
    return;
  }
  if (xml_literal_.is_in_element()) return xml_literal_.end();
  Element& element = open_.back();
  if (element.predicate) end_property(element);
  if (parent().content == Content::kNodeOrText) {
    parent().content = Content::kNothing;
    parent().node = element.node;  // So this element's terms stay until the property ends.
  } else {
    terms_.pop_to(element.height);
    if (parent().content == Content::kNodes) terms_.trim();
  }
  open_.pop_back();
}

void RdfXmlGrammar::unwind_to(std::size_t depth) {
  for (; open_.size() > depth + 1; open_.pop_back()) terms_.pop_to(open_.back().height);
  ignored_depth_ = 0;
  xml_literal_.abandon();
  triples_.abandon();
}

void RdfXmlGrammar::make_envelopes(std::size_t depth) {
  for (Element& element : open_) element = {element.scope, element.height};
  open_.resize(depth + 1, {open_.back().scope, terms_.height()});
  unwind_to(depth);
}

void RdfXmlGrammar::open_bag(Element& element) {
  if (!attributes_.given.bag_id) return;
  if (strict_) throw RdfXmlError{"rdf:bagID is not allowed here"};
  element.bag.name = iri_of_id(*attributes_.given.bag_id);
  const Term type = triples_.rdf("type");
  triples_.add(element.bag.name, type, triples_.rdf("Bag"));
}

RdfXmlGrammar::Term RdfXmlGrammar::close_literal(std::size_t start, Term datatype) {
  const Scope& scope = open_.back().scope;
  return terms_.close_literal(start, datatype, scope.language,
                              scope.is_rdf12 ? scope.direction : Term());
}

RdfXmlGrammar::Term RdfXmlGrammar::iri_of_id(std::string_view id) {
  constexpr std::size_t kBytesPerId = 96;
  const Term iri = terms_.iri_of_id(open_.back().scope.base, id);
  if (!strict_) return iri;
  if (!is_ncname(id))
    throw RdfXmlError{"an rdf:ID is not an XML name, which strict reading refuses"};
  reader_.hold_more_tables(kBytesPerId + iri.size);
  if (!ids_.emplace(terms_.text(iri)).second)
    throw RdfXmlError{"an rdf:ID is used twice, which strict reading refuses"};
  return iri;
}

RdfXmlGrammar::Term RdfXmlGrammar::labelled_node(std::string_view id) {
  if (strict_ && !is_ncname(id))
    throw RdfXmlError{"a blank node's ID is not an XML name, which strict reading refuses"};
  return terms_.labelled_node(id, document_);
}

}  // namespace kognac
