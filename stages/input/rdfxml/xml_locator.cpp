#include "input/rdfxml/xml_locator.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace kognac {
namespace {
constexpr std::size_t kLongestQuote = 4000;  // With the note of a cut, a reject keeps all of it.
}  // namespace

void XmlLocator::attach(xmlParserCtxt& context, TextPosition start) {
  context_ = &context;
  line_ = start.line;
  context.input->line = static_cast<int>(start.line);
  context.input->col = static_cast<int>(start.column);
}

void XmlLocator::note_read(std::string_view text) {
  line_ = cursor().line;
  given_ += text.size();
  if (quote_.size() <= kLongestQuote) quote_ += text;
}

std::string_view XmlLocator::tag() const {
  const std::string_view text = passed();
  const std::size_t start = context_->depth == 0 ? text.rfind('<') : std::string_view::npos;
  return text.substr(std::min(start, text.size()));
}

TextPosition XmlLocator::start_of_tag() const {
  const TextPosition end = cursor();
  const std::string_view text = tag();
  const auto lines = static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
  // The column is lost for a tag of several lines, which nearly always starts its line.
  if (lines != 0) return {end.line - lines, 1};
  return {end.line, end.column - std::min(count_characters(text), end.column - 1)};
}

void XmlLocator::start_quote() {
  const std::string_view start = tag();
  const std::string_view text(start.data(), start.size() + unread().size());
  quote_start_ = given_ - text.size();
  quote_ = text.substr(0, kLongestQuote + 1);
}

std::string XmlLocator::quote() const {
  const std::uint64_t size = given_ - unread().size() - quote_start_;
  if (size <= kLongestQuote) return quote_.substr(0, size);
  std::size_t kept = kLongestQuote;
  while (kept > 0 && is_utf8_continuation(quote_[kept])) --kept;
  return fmt::format("{} [cut: {} more bytes]", quote_.substr(0, kept), format_count(size - kept));
}

}  // namespace kognac
