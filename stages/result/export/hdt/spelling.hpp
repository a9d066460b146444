#pragma once

#include <string>
#include <string_view>

namespace kognac::hdt {

/// Appends a canonical term as HDT stores it: with no escapes, and an IRI with no brackets.
/// Returns false if HDT has no spelling for it, or if readers would take it for another term.
bool append_spelling(std::string_view term, std::string& out);

}  // namespace kognac::hdt
