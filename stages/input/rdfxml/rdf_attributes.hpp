#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "input/rdfxml/xml.hpp"

namespace kognac {

/// The attributes of one tag, sorted by their part in the grammar. Valid during the tag's event.
class RdfAttributes {
 public:
  using Value = std::optional<std::string_view>;

  /// Those that steer the reading.
  struct Controls {
    Value base, language, direction, version;
    Value about, id, node_id, bag_id;
    Value resource, datatype, parse_type, annotation, annotation_node_id;
  };

  /// `is_rdf12` tells whether an enclosing element announces RDF 1.2. Throws `RdfXmlError`, unless
  /// `of_envelope`, where only the attributes that are inherited matter.
  void read(const XmlTag& tag, bool strict, bool is_rdf12, bool of_envelope);

  Controls given;
  std::vector<XmlAttribute> properties;  ///< Those that give statements.

 private:
  Value* control_named(std::string_view rdf_name);
  void set(Value& control, std::string_view value);

  std::vector<Value*> set_;  ///< Resetting only these is much quicker than resetting all.
};

/// Throws `RdfXmlError` unless an element may have this name. `other` is the name in the RDF
/// namespace that is reserved for the other kind of element: "li" or "Description".
void check_element_name(const XmlName& name, std::string_view other);

}  // namespace kognac
