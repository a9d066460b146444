#pragma once

#include "input/document.hpp"

namespace kognac {

/// Reads Turtle or TriG. A flaw within a term rejects each statement that uses the term; any other
/// error throws `Failure::kBadData`.
void parse_turtle(const Document& document, DocumentSink& sink);

}  // namespace kognac
