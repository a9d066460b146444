#include "input/rdfxml/xml_errors.hpp"

#include <fmt/core.h>

#include "input/rdf/printable.hpp"

namespace kognac {

std::string explain_xml_error(const xmlError& error, std::string_view charset) {
  constexpr std::size_t kLongestMessage = 200;  // It may quote names of any length.
  const std::string_view message = error.message != nullptr ? error.message : "";
  const std::string cause =
      printable(message.substr(0, std::min(message.find('\n'), kLongestMessage)));
  if (error.code == XML_ERR_UNDECLARED_ENTITY || error.code == XML_WAR_UNDECLARED_ENTITY) {
    return cause +
           "; external entities and DTDs, and parameter entities, are never read, so declare what "
           "is needed in the file itself, or write the characters out";
  }
  if (error.code == XML_ERR_ENTITY_LOOP)
    return "an entity refers to itself, or entities nest beyond the limit; write their text out";
  if (message.starts_with("Input is not proper UTF-8")) {
    return fmt::format(
        "invalid {}; if the file has another encoding, name it in the input's charset setting",
        charset.empty() ? "UTF-8" : printable(charset));
  }
  return fmt::format(
      "the XML is not well formed ({}); max_rejects does not cover that, so mend the file", cause);
}

bool comes_of_truncation(const xmlError& error, std::string_view unread) {
  if (error.code == XML_ERR_TAG_NAME_MISMATCH) return false;  // It comes after its tag's '>'.
  return unread.find('>') == std::string_view::npos;
}

}  // namespace kognac
