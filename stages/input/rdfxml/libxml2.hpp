#pragma once

#include <libxml/entities.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <string_view>

#include "storage/shared_library.hpp"

namespace kognac {

/// libxml2, loaded on first use: with the Unicode libraries that it links, it would cost every run
/// memory and start-up time. None of its global settings is changed, as our host may use it too.
class Libxml2 {
 public:
  /// Throws `Failure::kBadConfig` if it is not installed.
  static const Libxml2& get();

 private:
  Libxml2() { InitParser(); }

  SharedLibrary library_{{LIBXML_VERSION < 21400 ? "libxml2.so.2" : "libxml2.so.16"},
                         "RDF/XML needs libxml2, so install it"};

 public:
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare.
#define KOGNAC_IMPORT_XML(name) \
  decltype(&xml##name) name = library_.find<decltype(xml##name)>("xml" #name)
  // NOLINTEND(bugprone-macro-parentheses)
  KOGNAC_IMPORT_XML(InitParser);
  KOGNAC_IMPORT_XML(CreateIOParserCtxt);
  KOGNAC_IMPORT_XML(CtxtUseOptions);
  KOGNAC_IMPORT_XML(ParseDocument);
  KOGNAC_IMPORT_XML(ParserInputShrink);
  KOGNAC_IMPORT_XML(StopParser);
  KOGNAC_IMPORT_XML(FreeParserCtxt);
  KOGNAC_IMPORT_XML(NewDoc);
  KOGNAC_IMPORT_XML(FreeDoc);
  KOGNAC_IMPORT_XML(DictSize);
  KOGNAC_IMPORT_XML(DictGetUsage);
#undef KOGNAC_IMPORT_XML
};

/// Null is the empty text.
inline std::string_view text_of(const xmlChar* text) {
  return text != nullptr ? reinterpret_cast<const char*>(text) : std::string_view();
}

inline std::string_view text_of(const xmlChar* begin, const xmlChar* end) {
  return {reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)};
}

}  // namespace kognac
