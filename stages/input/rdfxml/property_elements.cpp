// The part of the grammar that reads property elements.

#include "input/rdfxml/grammar.hpp"

namespace kognac {

void RdfXmlGrammar::start_property(const XmlTag& tag) {
  check_element_name(tag.name, "Description");
  Element& property = enter(tag, false);
  const RdfAttributes::Controls& given = attributes_.given;
  const bool is_empty = given.resource || given.node_id || !attributes_.properties.empty();
  if (given.about) throw RdfXmlError{"a property element has rdf:about"};
  if ((given.datatype && given.parse_type) || (is_empty && (given.datatype || given.parse_type)))
    throw RdfXmlError{"rdf:datatype and rdf:parseType can stand beside no attribute but rdf:ID"};
  if ((given.resource && given.node_id) || (given.annotation && given.annotation_node_id))
    throw RdfXmlError{"a property names one node both by an IRI and by a blank node's label"};
  if (given.bag_id && (strict_ || given.resource || given.parse_type))
    throw RdfXmlError{"rdf:bagID is not allowed here"};

  const bool is_member = tag.name.is_rdf("li");
  property.predicate =
      is_member ? triples_.member_property(++parent().members) : terms_.iri(tag.name);
  if (given.id) property.id = iri_of_id(*given.id);
  if (given.annotation) property.reifier = terms_.iri(property.scope.base, *given.annotation);
  if (given.annotation_node_id) property.reifier = labelled_node(*given.annotation_node_id);
  if (given.parse_type) return start_parse_type(property, *given.parse_type);
  if (is_empty) return start_empty_property(property);
  if (given.datatype) property.datatype = terms_.iri(property.scope.base, *given.datatype);
  property.content = given.datatype ? Content::kText : Content::kNodeOrText;
  property.literal_start = terms_.open_literal();
}

void RdfXmlGrammar::start_parse_type(Element& property, std::string_view parse_type) {
  if (parse_type == "Resource") {
    property.content = Content::kProperties;
    property.node = triples_.new_node();
  } else if (parse_type == "Collection") {
    property.content = Content::kList;
  } else if (parse_type != "Triple") {
    property.content = Content::kXml;
    property.datatype = triples_.rdf("XMLLiteral");
    property.literal_start = terms_.open_literal();
  } else if (strict_ && !property.scope.is_rdf12) {
    terms_.pop_to(property.height);  // The grammar ignores it unless the version is announced.
    open_.pop_back();
    ignored_depth_ = 1;
  } else {
    property.content = Content::kTriple;
    triples_.open_triple_term();
  }
}

void RdfXmlGrammar::start_empty_property(Element& property) {
  const RdfAttributes::Controls& given = attributes_.given;
  property.content = Content::kNothing;
  if (given.resource || given.node_id) {
    property.node = given.resource ? terms_.iri(property.scope.base, *given.resource)
                                   : labelled_node(*given.node_id);
    add_property_attributes(property.node, parent().bag);
  } else {
    property.node = triples_.new_node();
    open_bag(property);
    add_property_attributes(property.node, property.bag);
  }
}

void RdfXmlGrammar::end_property(Element& property) {
  Term object = property.node;
  if (property.content == Content::kList) {
    object = triples_.close_list(property.list);
  } else if (property.content == Content::kTriple) {
    object = triples_.close_triple_term();
  } else if (!object) {
    object = close_literal(property.literal_start, property.datatype);
  }
  triples_.add(parent().node, property.predicate, object, parent().bag, property.id);
  if (property.reifier)
    triples_.annotate(property.reifier, parent().node, property.predicate, object);
}

}  // namespace kognac
