#include "result/export/hdt/spelling.hpp"

#include "input/rdf/spelling.hpp"
#include "input/rdf/term.hpp"

namespace kognac::hdt {

bool append_spelling(std::string_view term, std::string& out) {
  constexpr auto kAbsent = std::string_view::npos;
  constexpr std::string_view kEscapedQuote = "\\u0022";

  const TermKind kind = term_kind(term);
  if (kind == TermKind::kTriple) return false;
  if (kind == TermKind::kIri) {
    term = term.substr(1, term.size() - 2);
    // Readers tell the kind of a term by its first byte, and take the empty string for a wildcard.
    if (term.empty() || term.starts_with('_') || term.starts_with(kEscapedQuote)) return false;
  }
  if (term.find('\\') == kAbsent) {
    out += term;
    return true;
  }
  // They take a literal's last quote for the end of its value, and NUL for the end of a string.
  if (kind == TermKind::kLiteral && term.find(kEscapedQuote, term.rfind('"')) != kAbsent)
    return false;
  const std::string text = unescape(term);
  out += text;
  return text.find('\0') == kAbsent;
}

}  // namespace kognac::hdt
