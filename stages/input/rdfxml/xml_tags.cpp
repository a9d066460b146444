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

std::string_view XmlTagBuilder::namespace_of(const xmlChar* space) {
  if (space == nullptr) return {};
  if (rdf_namespace_ == nullptr && text_of(space) == kRdfNamespace) rdf_namespace_ = space;
  return space == rdf_namespace_ ? kRdfNamespace : text_of(space);
}

void XmlTagBuilder::read_name(const xmlChar* const* parts, XmlName& name) {
  name.local = text_of(parts[0]);
  name.prefix = text_of(parts[1]);
  name.space = namespace_of(parts[2]);
  if (with_odd_name_ != nullptr) split_odd_name(name);
}

const XmlTag& XmlTagBuilder::build(const std::array<const xmlChar*, 3>& name,
                                   std::span<const xmlChar* const> namespaces,
                                   std::span<const xmlChar* const> attributes) {
  read_name(name.data(), tag_.name);
  const std::size_t count = attributes.size() / 5;
  if (attributes_.size() < count) attributes_.resize(count);
  tag_.attributes = {attributes_.data(), count};
  for (std::size_t i = 0; i < count; ++i) {
    read_name(&attributes[5 * i], attributes_[i].name);
    attributes_[i].value = text_of(attributes[5 * i + 3], attributes[5 * i + 4]);
  }
  tag_.error = error_;
  tag_.declares_rdf = false;
  for (; !namespaces.empty(); namespaces = namespaces.subspan(2)) {
    const std::string_view space = text_of(namespaces[1]);
    if (space == kRdfNamespace) {
      tag_.declares_rdf = true;
    } else if (space == kRdfNamespace.substr(0, kRdfNamespace.size() - 1)) {
      tag_.error = "the RDF namespace is declared without its final '#'";
    } else if (strict_ && space.starts_with(kRdfNamespace)) {
      tag_.error = "a namespace extends RDF's own, which strict reading refuses";
    }
  }
  return tag_;
}

/// libxml2 leaves a name such as "dbp:1stLeader" whole, as what follows its colon is no name.
void XmlTagBuilder::split_odd_name(XmlName& name) {
  const std::size_t colon = name.local.find(':');
  if (!name.prefix.empty() || colon == std::string_view::npos) return;
  name = {.local = name.local.substr(colon + 1), .prefix = name.local.substr(0, colon)};
  const xmlChar* const* in_force = with_odd_name_->nsTab;
  for (int at = 0; at < with_odd_name_->nsNr && colon != 0; at += 2) {
    if (text_of(in_force[at]) == name.prefix) name.space = namespace_of(in_force[at + 1]);
  }
  if (name.space.empty()) error_ = kUndeclaredPrefix;
}

}  // namespace kognac
