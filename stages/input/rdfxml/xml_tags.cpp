#include "input/rdfxml/xml_tags.hpp"

namespace kognac {
namespace {
constexpr std::string_view kUndeclaredPrefix = "a name has a prefix that is not declared";
}  // namespace

void XmlTagBuilder::note_error(const xmlError& error) {
  if (error.code == XML_NS_ERR_UNDEFINED_NAMESPACE) {
    error_ = kUndeclaredPrefix;
  } else if (error.code == XML_NS_ERR_ATTRIBUTE_REDEFINED) {
    error_ = "an attribute is given twice, under two prefixes";
  } else if (error.code == XML_NS_ERR_XML_NAMESPACE) {
    error_ = "a prefix is declared as empty, or a reserved prefix or namespace is declared";
  } else if (error.code == XML_NS_ERR_QNAME && strict_) {
    error_ = "what follows a prefix is not an XML name, which strict reading refuses";
  } else if (error.code == XML_NS_ERR_QNAME) {
    with_odd_name_ = static_cast<const xmlParserCtxt*>(error.ctxt);
  }
}

XmlTag XmlTagBuilder::build(XmlName name, std::span<const xmlChar* const> namespaces,
                            std::span<const xmlChar* const> attributes) {
  attributes_.clear();
  for (; !attributes.empty(); attributes = attributes.subspan(5)) {
    attributes_.push_back({{text_of(attributes[2]), text_of(attributes[0]), text_of(attributes[1])},
                           text_of(attributes[3], attributes[4])});
  }
  if (with_odd_name_ != nullptr) {
    split_odd_name(name);
    for (XmlAttribute& attribute : attributes_) split_odd_name(attribute.name);
  }
  XmlTag tag{.name = name, .attributes = attributes_, .error = error_};
  for (; !namespaces.empty(); namespaces = namespaces.subspan(2)) {
    const std::string_view space = text_of(namespaces[1]);
    if (space == kRdfNamespace) {
      tag.declares_rdf = true;
    } else if (space == kRdfNamespace.substr(0, kRdfNamespace.size() - 1)) {
      tag.error = "the RDF namespace is declared without its final '#'";
    } else if (strict_ && space.starts_with(kRdfNamespace)) {
      tag.error = "a namespace extends RDF's own, which strict reading refuses";
    }
  }
  return tag;
}

/// libxml2 leaves a name such as "dbp:1stLeader" whole, as what follows its colon is no name.
void XmlTagBuilder::split_odd_name(XmlName& name) {
  const std::size_t colon = name.local.find(':');
  if (!name.prefix.empty() || colon == std::string_view::npos) return;
  name = {.local = name.local.substr(colon + 1), .prefix = name.local.substr(0, colon)};
  const xmlChar* const* in_force = with_odd_name_->nsTab;
  for (int at = 0; at < with_odd_name_->nsNr && colon != 0; at += 2) {
    if (text_of(in_force[at]) == name.prefix) name.space = text_of(in_force[at + 1]);
  }
  if (name.space.empty()) error_ = kUndeclaredPrefix;
}

}  // namespace kognac
