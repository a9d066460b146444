#include "input/rdfxml/rdf_attributes.hpp"

#include <algorithm>
#include <array>

namespace kognac {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kItsNamespace = "http://www.w3.org/2005/11/its";

// In the order in which `rdf:bagID` numbers their statements, after those of other attributes.
constexpr std::array kRdfVocabulary{"type"sv,   "value"sv, "subject"sv,    "predicate"sv,
                                    "object"sv, "first"sv, "rest"sv,       "Seq"sv,
                                    "Bag"sv,    "Alt"sv,   "Statement"sv,  "Property"sv,
                                    "List"sv,   "nil"sv,   "XMLLiteral"sv, "PlainLiteral"sv};

bool is_among(std::span<const std::string_view> names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

/// Such a name cannot be a class or a property. "Description" and "li" each may name one of them.
bool is_rdf_syntax_name(std::string_view local) {
  return local == "RDF" || local == "ID" || local == "about" || local == "bagID" ||
         local == "nodeID" || local == "parseType" || local == "resource" || local == "datatype" ||
         local == "aboutEach" || local == "aboutEachPrefix";
}

/// Old documents write RDF's own attributes with no prefix. The grammar allows that for five.
bool may_lack_prefix(std::string_view local, bool strict) {
  constexpr std::array kInGrammar{"ID"sv, "about"sv, "resource"sv, "parseType"sv, "type"sv};
  if (strict) return is_among(kInGrammar, local);
  return is_rdf_syntax_name(local) || is_among(kRdfVocabulary, local);
}

bool is_reserved_by_xml(const XmlName& name) {
  const std::string_view start = name.prefix.empty() ? name.local : name.prefix;
  return start.size() >= 3 && std::ranges::equal(start.substr(0, 3), "xml"sv, {}, ascii_lower);
}

/// Any other value of `rdf:version` is a property's, as it was before RDF 1.2.
bool announces_version(const XmlAttribute& attribute) {
  constexpr std::array kVersions{"1.1"sv, "1.2"sv, "1.2-basic"sv};
  return attribute.name.is_rdf("version") && is_among(kVersions, attribute.value);
}

std::size_t rank_in_bag(const XmlAttribute& attribute) {
  const auto* found = std::ranges::find(kRdfVocabulary, attribute.name.local);
  if (!attribute.name.is_rdf() || found == kRdfVocabulary.end()) return 0;
  return static_cast<std::size_t>(found - kRdfVocabulary.begin()) + 1;
}

[[gnu::noinline]] void sort_for_bag(std::vector<XmlAttribute>& properties) {
  std::ranges::stable_sort(properties, {}, rank_in_bag);
}

}  // namespace

// This and `read` are flattened, so that a comparison with a constant name is not a call.
[[gnu::flatten]] void check_element_name(const XmlName& name, std::string_view other) {
  if (name.space.empty()) throw RdfXmlError{"an element has no namespace"};
  if (!name.is_rdf() || (!is_rdf_syntax_name(name.local) && name.local != other)) return;
  throw RdfXmlError{other == "li"
                        ? "a node element has a name that RDF/XML reserves for other uses"
                        : "a property element has a name that RDF/XML reserves for other uses"};
}

RdfAttributes::Value* RdfAttributes::control_named(std::string_view rdf_name) {
  if (rdf_name == "about") return &given.about;
  if (rdf_name == "resource") return &given.resource;
  if (rdf_name == "datatype") return &given.datatype;
  if (rdf_name == "nodeID") return &given.node_id;
  if (rdf_name == "parseType") return &given.parse_type;
  if (rdf_name == "ID") return &given.id;
  if (rdf_name == "bagID") return &given.bag_id;
  if (rdf_name == "annotation") return &given.annotation;
  if (rdf_name == "annotationNodeID") return &given.annotation_node_id;
  return nullptr;
}

void RdfAttributes::set(Value& control, std::string_view value) {
  if (control) throw RdfXmlError{"an attribute is given both with and without its prefix"};
  set_.push_back(&control);
  control = value;
}

[[gnu::flatten]] void RdfAttributes::read(const XmlTag& tag, bool strict, bool is_rdf12,
                                          bool of_envelope) {
  for (Value* control : set_) control->reset();
  set_.clear();
  properties.clear();
  const auto version = std::ranges::find_if(tag.attributes, announces_version);
  if (version != tag.attributes.end()) {
    set(given.version, version->value);
    is_rdf12 = version->value != "1.1";
  }
  for (const XmlAttribute& attribute : tag.attributes) {
    const auto& [name, value] = attribute;
    if (name.prefix == "xml" && name.local == "lang") set(given.language, value);
    if (name.prefix == "xml" && name.local == "base") set(given.base, value);
    if (is_reserved_by_xml(name) || announces_version(attribute)) continue;
    if (name.space == kItsNamespace && (name.local == "dir" || name.local == "version")) {
      if (name.local == "dir") set(given.direction, value);
      if (is_rdf12 || of_envelope) continue;
    }
    if (of_envelope) {
      if (strict) throw RdfXmlError{"rdf:RDF has an attribute, which strict reading refuses"};
      continue;
    }
    if (name.space.empty() && !may_lack_prefix(name.local, strict))
      throw RdfXmlError{"an attribute has no namespace"};
    if (name.space.empty() || name.is_rdf()) {
      if (Value* control = control_named(name.local)) {
        set(*control, value);
        continue;
      }
      if (is_rdf_syntax_name(name.local) || name.local == "li" || name.local == "Description")
        throw RdfXmlError{"an attribute has a name that RDF/XML reserves or has withdrawn"};
    }
    properties.push_back(attribute);
    if (name.space.empty()) properties.back().name.space = kRdfNamespace;
  }
  if (properties.size() > 1) sort_for_bag(properties);
}

}  // namespace kognac
