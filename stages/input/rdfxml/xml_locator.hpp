#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "input/rdfxml/document.hpp"
#include "input/rdfxml/libxml2.hpp"

namespace kognac {

/// Follows libxml2 through one document's text, for positions and quotations. Within an entity,
/// the place is that of the reference. All methods but `note_read` are for use during an event.
class XmlLocator {
 public:
  /// Call before `context` parses. The document starts at `start` in its file.
  void attach(xmlParserCtxt& context, TextPosition start);

  /// Tells of text that is being given to libxml2.
  void note_read(std::string_view text);

  /// Where libxml2 is: in a start tag's event before its "/>" or ">", in an end tag's after it.
  TextPosition cursor() const {
    const xmlParserInput& input = *context_->input;
    // Its own count of lines wraps in the largest dumps.
    const std::uint32_t more =
        static_cast<std::uint32_t>(input.line - static_cast<unsigned>(line_));
    return {line_ + more, static_cast<std::uint32_t>(input.col)};
  }

  TextPosition start_of_tag() const;

  /// What libxml2 has been given and has not parsed.
  std::string_view unread() const { return text_of(context_->input->cur, context_->input->end); }

  /// As in `XmlReader`.
  void start_quote();
  std::string quote() const;

 private:
  /// The parsed text that libxml2 still has, which includes all of the event's tag.
  std::string_view passed() const { return text_of(context_->input->base, context_->input->cur); }
  std::string_view tag() const;

  const xmlParserCtxt* context_ = nullptr;
  std::uint64_t line_ = 1;

  // Offsets in all the text that libxml2 has been given.
  std::uint64_t given_ = 0;
  std::uint64_t quote_start_ = 0;
  std::uint64_t kept_start_ = 0;
  std::string kept_;  ///< A copy of that text, with at least what the quotation can show.
};

}  // namespace kognac
