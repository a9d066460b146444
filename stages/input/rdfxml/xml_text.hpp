#pragma once

#include <iconv.h>

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "input/rdfxml/document.hpp"

namespace kognac {

/// The charset that an XML declaration at the start of `text` names; empty for UTF-8 or none.
std::string declared_charset(std::string_view text);

/// The text of a file of XML documents, one document at a time, as UTF-8 whose lines end in LF.
///
/// Unless reading is strict, documents may follow each other, each in its own charset, and each may
/// have a key before it: one word, such as its URL, as in the dumps of GeoNames and VIAF.
class XmlText {
 public:
  explicit XmlText(const Document& document);

  /// Goes to the start of the next document; false if there is none. Throws for other text.
  bool next_document();

  /// Of the current document's start.
  TextPosition position() const { return position_; }

  /// What the current document is converted from; empty if it is not.
  const std::string& charset() const { return charset_; }

  /// Whether the text's own declarations tell its charset.
  bool obeys_declarations() const { return obeys_declarations_; }

  /// Gives some text, or none at the end of the file. A byte that is not valid in the document's
  /// charset becomes one that is not valid in UTF-8, for the parser to find in its place.
  std::size_t read(std::span<char> out);

  /// Tells that the root element ended at `end`, and that `surplus` was read beyond it.
  void end_document(std::string_view surplus, TextPosition end);

 private:
  /// The unread bytes: a few KiB or more, unless the file ends first.
  std::string_view ahead();
  void skip(std::size_t count);
  void skip_white_space_and_comments();
  void skip_through(std::string_view closer);
  void choose_charset();
  std::size_t read_characters(std::span<char> out);
  std::size_t convert(std::span<char> out);
  std::size_t normalize_line_ends(std::span<char> text);

  const Document& document_;
  const bool obeys_declarations_;
  std::unique_ptr<char[]> buffer_;
  std::size_t at_ = 0;
  std::size_t size_ = 0;
  std::string held_back_;  ///< At most one byte.
  bool drained_ = false;
  bool after_cr_ = false;
  bool is_first_ = true;
  TextPosition position_;
  std::string charset_;
  std::unique_ptr<void, int (*)(iconv_t)> converter_{nullptr, ::iconv_close};
};

}  // namespace kognac
