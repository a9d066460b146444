#pragma once

#include <span>
#include <string_view>

#include "input/document.hpp"

namespace kognac {

struct XmlName {
  std::string_view space;
  std::string_view local;
  std::string_view prefix;
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;
};

/// Reads XML through expat, as UTF-8 with its entities expanded. Nothing outside the document is
/// ever opened, and expat's memory is taken from the sink's.
class XmlReader {
 public:
  XmlReader(const Document& document, DocumentSink& sink) : document_(document), sink_(sink) {}
  virtual ~XmlReader() = default;

  /// Throws `Failure::kBadData` for what is not well formed or is over a limit.
  void read();

  TextPosition position() const;

  /// For an error that ends the reading.
  [[noreturn]] void refuse(std::string_view cause) const;

 protected:
  /// Comes before the element that declares it.
  virtual void on_namespace(std::string_view prefix, std::string_view space) = 0;
  virtual void on_start(const XmlName& name, std::span<const XmlAttribute> attributes) = 0;
  virtual void on_end(const XmlName& name) = 0;
  virtual void on_text(std::string_view text) = 0;
  /// A comment or a processing instruction, with its delimiters.
  virtual void on_markup(std::string_view markup) = 0;

  DocumentSink& sink() const { return sink_; }

  /// Adds to the memory that grows with the document and is never given back.
  void hold_more_tables(std::size_t bytes) { sink_.hold_tables(table_bytes_ += bytes); }

 private:
  struct Session;

  const Document& document_;
  DocumentSink& sink_;
  Session* session_ = nullptr;
  std::size_t table_bytes_ = 0;
};

}  // namespace kognac
