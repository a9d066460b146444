#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace kognac {

/// Whether a file that starts with `head` holds XML.
bool looks_like_xml(std::string_view head);

/// The size of the word, such as a URL or a number, and the white space that stand before the XML
/// document at the start of `text`; 0 if `text` does not start so.
std::size_t size_of_document_key(std::string_view text);

/// What XML with this root element is instead of RDF/XML, and what to do about it, if it is known.
std::optional<std::string> refusal_of_foreign_xml(std::string_view space, std::string_view root);

}  // namespace kognac
