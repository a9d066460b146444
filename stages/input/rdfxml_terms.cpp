#include "input/rdfxml_terms.hpp"

#include <algorithm>

namespace kognac {
namespace {

// Random, so that no namespace starts with it by chance.
constexpr std::string_view kSeal = "x-c1f4e09a7b52d836:/";

// What raptor would act on, and stand-ins for it that no canonical IRI holds.
constexpr std::string_view kIriDelimiters = "/?#.";
constexpr std::string_view kStandIns = "|^`{";

void append_translated(std::string& out, std::string_view text, std::string_view from,
                       std::string_view to) {
  for (const char c : text) {
    const auto found = std::ranges::find(from, c);
    out += found == from.end() ? c : to[found - from.begin()];
  }
}

}  // namespace

std::string sealed_iri(std::string_view iri) {
  std::string sealed(kSeal);
  append_translated(sealed, iri, kIriDelimiters, kStandIns);
  return sealed;
}

void RdfXmlTerms::add(const std::array<RaptorParser::Term, 3>& triple, TextPosition at) {
  flaw_ = ParseError::kNone;
  const StatementPieces statement{convert(triple[0], rooms_[0]), convert(triple[1], rooms_[1]),
                                  convert(triple[2], rooms_[2])};
  if (flaw_ == ParseError::kNone) return sink_.add(statement, at);
  sink_.reject(flaw_, at, shown_statement(statement));
}

TermPieces RdfXmlTerms::convert(const RaptorParser::Term& term, std::string& room) {
  if (term.kind == TermKind::kIri) return {iri(term.value, room)};
  return term.kind == TermKind::kBlank ? blank(term.value) : literal(term, room);
}

std::string_view RdfXmlTerms::iri(std::string_view text, std::string& room) {
  room.clear();
  room += '<';
  if (text.starts_with(kSeal)) {
    append_translated(room, text.substr(kSeal.size()), kStandIns, kIriDelimiters);
  } else {
    append_spelled(text, Within::kIri, room);
  }
  if (member_.terms.strict && room.find('\\') != std::string::npos)
    note(ParseError::kCharacterInIri);
  return room += '>';
}

TermPieces RdfXmlTerms::blank(std::string_view label) const {
  const BlankScope& scope = member_.terms.blanks;
  const bool written = label[0] == RaptorParser::kWrittenLabel;
  label.remove_prefix(1);
  if (!written) return {scope.made_up_prefix(), label};
  // An XML name may end with a dot, which a label may not.
  if (label.ends_with('.')) return {scope.made_up_prefix(), "x", label, "x"};
  return {scope.written_prefix(label), label};
}

TermPieces RdfXmlTerms::literal(const RaptorParser::Term& term, std::string& room) {
  const HeldLiteral& held = literals_.at(std::stoul(std::string(term.value)));
  if (!term.datatype.empty()) {
    note(check_datatype(iri(term.datatype, room), member_.terms.strict));
    return typed_literal(held.spelled, room);
  }
  if (held.language.empty()) return {"\"", held.spelled, "\""};
  note(check_language(held.language));
  room = lower_case(held.language);
  return {"\"", held.spelled, "\"@", room};
}

void RdfXmlTerms::note(ParseError flaw) {
  if (flaw_ == ParseError::kNone) flaw_ = flaw;
}

}  // namespace kognac
