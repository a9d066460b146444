#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "input/rdfxml/document.hpp"
#include "input/rdfxml/xml.hpp"

namespace kognac {

/// Takes the events of XML documents. What a method throws comes out of `XmlReader::read`.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;

  virtual void on_start(const XmlTag& tag) = 0;
  virtual void on_end() = 0;
  /// Text comes in pieces. `blank` tells that all of it since the last markup is white space.
  virtual void on_text(std::string_view text, bool blank) = 0;
  /// A comment or a processing instruction, as the parts to join.
  virtual void on_markup(std::initializer_list<std::string_view> parts) = 0;
  /// Whether another document could start here, within the root element.
  virtual bool is_between_documents() const = 0;
};

/// Reads the XML documents of a file through libxml2, as UTF-8 with entities expanded. Nothing
/// outside the file is ever opened, and libxml2's memory is taken from the sink's.
class XmlReader {
 public:
  XmlReader(const Document& document, DocumentSink& sink, XmlHandler& handler);
  ~XmlReader();

  /// Throws `Failure::kBadData` for what is not well formed or is over a limit.
  void read();

  // These are for the handler, during an event.

  /// Where the event's tag starts, or the first character of its text that is not white space.
  TextPosition position() const;

  /// Just after the latest tag. Quicker than `position`.
  TextPosition cursor() const;

  /// Starts to quote the source at the event's start tag.
  void start_quote();

  /// The source from there through the event's end tag, cut if it is long.
  std::string quote() const;

  /// Adds to the memory that the current document's tables take.
  void hold_more_tables(std::size_t bytes);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kognac
