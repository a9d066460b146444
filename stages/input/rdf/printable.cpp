#include "input/rdf/printable.hpp"

#include <fmt/core.h>

#include "input/rdf/unicode.hpp"

namespace kognac {
namespace {

bool steers_display(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x61C || code == 0x200E ||
         code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF;
}

/// Spreadsheets also take the full-width forms.
bool opens_formula_or_quote(char32_t code) {
  return std::u32string_view(U"=+-@\"\uFF1D\uFF0B\uFF0D\uFF20").find(code) !=
         std::u32string_view::npos;
}

std::string escape_for_display(std::string_view text, bool as_cell) {
  std::string shown;
  bool leading = as_cell;
  while (!text.empty()) {
    const auto [code, size] = decode_utf8(text);
    if (size == 0) {
      shown += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0]));
    } else if (code == '\t' || code == '\n' || code == '\r') {
      shown += code == '\t' ? "\\t" : code == '\n' ? "\\n" : "\\r";
    } else if (steers_display(code) || (leading && opens_formula_or_quote(code))) {
      shown += fmt::format("\\u{:04X}", static_cast<unsigned>(code));
    } else {
      shown += as_cell && code == '\\' ? "\\\\" : text.substr(0, size);
    }
    leading = leading && code == ' ';
    text.remove_prefix(size == 0 ? 1 : size);
  }
  return shown;
}

}  // namespace

std::string printable(std::string_view text) { return escape_for_display(text, false); }

std::string tsv_cell(std::string_view text) { return escape_for_display(text, true); }

}  // namespace kognac
