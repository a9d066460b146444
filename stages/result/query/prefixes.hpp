#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kognac {

/// What `text` would be with a well-known prefix expanded: a prefixed name, in brackets or not,
/// gives a bare IRI, and a literal gets its datatype expanded. `a` is `rdf:type`. There may be two
/// answers, since some vocabularies are published under both http and https.
std::vector<std::string> expand_prefix(std::string_view text);

}  // namespace kognac
