#pragma once

#include "input/rdfxml/document.hpp"

namespace kognac {

/// Reads RDF/XML. An error within a term rejects each statement that uses the term, and any other
/// breach of the grammar its top-level element. XML that is not well formed, is over a limit or is
/// not RDF at all throws `Failure::kBadData`.
void parse_rdfxml(const Document& document, DocumentSink& sink);

}  // namespace kognac
