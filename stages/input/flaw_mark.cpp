#include "input/flaw_mark.hpp"

#include <fmt/core.h>

#include <charconv>

namespace kognac {
namespace {

std::size_t mark_offset(std::string_view text) {
  std::size_t at = text.find('\\');
  while (at != std::string_view::npos && !text.substr(at).starts_with("\\!"))
    at = text.find('\\', at + 2);
  return at;
}

}  // namespace

std::string FlawMark::spelled() const {
  return fmt::format("\\!{},{},{};", static_cast<unsigned>(error), at.line, at.column);
}

std::optional<FlawMark> FlawMark::find(std::string_view text) {
  const std::size_t offset = mark_offset(text);
  if (offset == std::string_view::npos) return std::nullopt;
  const char* separator = text.data() + offset + 1;
  const auto number = [&] {
    std::uint64_t value = 0;
    separator = std::from_chars(separator + 1, text.data() + text.size(), value).ptr;
    return value;
  };
  return FlawMark{static_cast<ParseError>(number()), {number(), number()}};
}

std::string FlawMark::blot_out(std::string_view text) {
  std::string shown;
  for (std::size_t at = mark_offset(text); at != std::string_view::npos; at = mark_offset(text)) {
    shown.append(text.substr(0, at)).append("\uFFFD");
    const std::size_t end = text.find(';', at);
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
  }
  return shown.append(text);
}

}  // namespace kognac
