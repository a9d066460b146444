#pragma once

#include "input/document.hpp"

namespace kognac {

/// Reads RDF/XML. A flaw within a term rejects each statement that uses the term; any other error
/// throws `Failure::kBadData`.
void parse_rdfxml(const Document& document, DocumentSink& sink);

}  // namespace kognac
