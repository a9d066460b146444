#pragma once

#include <cstdint>
#include <string_view>

#include "input/rdfxml/document.hpp"
#include "input/rdfxml/libxml2.hpp"
#include "input/rdfxml/xml_locator.hpp"

namespace kognac {

/// Keeps libxml2's memory within the sink's, and its time in proportion to the text. These replace
/// its own limits, which would refuse terms that `memory` has room for. Each method may throw.
class XmlLimits {
 public:
  XmlLimits(const Source& source, DocumentSink& sink, const XmlLocator& locator)
      : source_(source), sink_(sink), locator_(locator) {}

  void start_document() { entities_ = table_bytes_ = 0; }

  /// Tells that `context` is being given `bytes` of text.
  void note_read(const xmlParserCtxt& context, std::size_t bytes);

  /// Tells that libxml2 has delivered what it held.
  void end_token() { token_bytes_ = 0; }

  void note_entity(std::string_view name, std::string_view content);

  /// Tells of text that an entity or an attribute's default adds.
  void note_expansion(std::size_t bytes);

  /// Of one tag, or of the namespaces in force.
  void check_attributes(std::size_t count) const;

  void add_tables(std::size_t bytes) { sink_.hold_tables((table_bytes_ += bytes) + name_bytes_); }

 private:
  const Source& source_;
  DocumentSink& sink_;
  const XmlLocator& locator_;
  std::uint64_t file_bytes_ = 0;
  std::uint64_t expanded_bytes_ = 0;
  std::size_t token_bytes_ = 0;
  std::size_t entities_ = 0;
  std::size_t table_bytes_ = 0;
  std::size_t name_bytes_ = 0;
};

}  // namespace kognac
