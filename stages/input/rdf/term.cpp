#include "input/rdf/term.hpp"

#include <vector>

#include "input/rdf/term_parser.hpp"

namespace kognac {
namespace {

std::string_view without_outer_space(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  text = text.substr(0, text.find_last_not_of(kSpace) + 1);
  return text.empty() ? text : text.substr(text.find_first_not_of(kSpace));
}

std::string decoded_iri(std::string_view iri) { return unescape(iri.substr(1, iri.size() - 2)); }

}  // namespace

std::optional<std::string> canonical_term(std::string_view text) {
  text = without_outer_space(text);
  if (text.empty()) return std::nullopt;
  const bool bare = text[0] != '<' && text[0] != '"' && !text.starts_with("_:");
  const std::size_t size = text.size() + (bare ? 2 : 0);
  std::string padded(size + 2 * StopIndex::kMargin, '\n');
  const std::string_view written(&padded[StopIndex::kMargin], size);
  text.copy(&padded[StopIndex::kMargin + (bare ? 1 : 0)], text.size());
  if (bare) {
    padded[StopIndex::kMargin] = '<';
    padded[StopIndex::kMargin + size - 1] = '>';
  }

  std::vector<std::uint64_t> words(StopIndex::words_for(size));
  const StopIndex index(written, words);
  const TermRules rules;
  for (const std::size_t room : {size + kLongestSpelling, (size + 1) * kLongestSpelling}) {
    std::string rewritten(room, '\0');
    TermBuffer buffer(rewritten);
    std::string_view term;
    const char* end = TermParser(index, rules, buffer).read(Place::kObject, written.data(), term);
    if (end != written.data() + size) break;
    if (!buffer.overflowed()) return std::string(term);
  }
  return std::nullopt;
}

TermKind term_kind(std::string_view term) {
  if (term.starts_with('"')) return TermKind::kLiteral;
  if (term.starts_with('_')) return TermKind::kBlank;
  return term.starts_with("<<") ? TermKind::kTriple : TermKind::kIri;
}

TermParts split_term(std::string_view term) {
  TermParts parts{.kind = term_kind(term)};
  if (parts.kind == TermKind::kIri) {
    parts.value = decoded_iri(term);
  } else if (parts.kind != TermKind::kLiteral) {
    parts.value = term.substr(parts.kind == TermKind::kBlank ? 2 : 0);
  } else {
    const std::size_t quote = term.rfind('"');  // A datatype has its quotes escaped.
    const std::string_view suffix = term.substr(quote + 1);
    parts.value = unescape(term.substr(1, quote - 1));
    if (suffix.starts_with("^^")) parts.datatype = decoded_iri(suffix.substr(2));
    if (suffix.starts_with('@')) {
      const std::size_t dashes = suffix.find("--");
      parts.language = suffix.substr(0, dashes).substr(1);
      if (dashes != std::string_view::npos) parts.direction = suffix.substr(dashes + 2);
    }
  }
  return parts;
}

}  // namespace kognac
