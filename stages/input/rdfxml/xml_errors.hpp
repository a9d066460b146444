#pragma once

#include <string>
#include <string_view>

#include "input/rdfxml/libxml2.hpp"

namespace kognac {

/// Why XML cannot be read on, and what to do. `charset` is what it was converted from, if anything.
std::string explain_xml_error(const xmlError& error, std::string_view charset);

/// Whether the error only comes of a file's ending early. `unread` is what follows its place.
bool comes_of_truncation(const xmlError& error, std::string_view unread);

}  // namespace kognac
