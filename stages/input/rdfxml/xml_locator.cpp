#include "input/rdfxml/xml_locator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace kognac {
namespace {
constexpr std::size_t kLongestQuote = 4000;  // With the note of a cut, a reject keeps all of it.
}  // namespace

void XmlLocator::attach(xmlParserCtxt& context, TextPosition start) {
  context_ = &context;
  line_ = start.line;
  given_ = quote_start_ = kept_start_ = 0;
  kept_.clear();
  context.input->line = static_cast<int>(start.line);
  context.input->col = static_cast<int>(start.column);
}

void XmlLocator::note_read(std::string_view text) {
  line_ = cursor().line;
  if (given_ - quote_start_ <= kLongestQuote) {
    kept_.erase(0, quote_start_ - kept_start_).append(text);
    kept_start_ = quote_start_;
  }
  given_ += text.size();
}

std::string_view XmlLocator::tag() const {
  const std::string_view text = passed();
  const void* start = context_->depth == 0 ? ::memrchr(text.data(), '<', text.size()) : nullptr;
  return {start != nullptr ? static_cast<const char*>(start) : text.end(), text.end()};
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
  if (quote_start_ >= kept_start_ && kept_start_ + kept_.size() == given_) return;
  kept_ = text.substr(0, 2 * kLongestQuote);
  kept_start_ = quote_start_;
}

std::string XmlLocator::quote() const {
  const std::string_view text = std::string_view(kept_).substr(quote_start_ - kept_start_);
  const std::uint64_t size = given_ - unread().size() - quote_start_;
  if (size <= kLongestQuote) return std::string(text.substr(0, size));
  std::size_t shown = kLongestQuote;
  while (shown > 0 && is_utf8_continuation(text[shown])) --shown;
  return fmt::format("{} [cut: {} more bytes]", text.substr(0, shown), format_count(size - shown));
}

}  // namespace kognac
