#include "common/input/rdfxml_terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "common/rdf/iri.hpp"

namespace kognac {
namespace {

// A random name, so that no document writes it by chance.
constexpr std::string_view kSeal = "x-c1f4e09a7b52d836:/";
constexpr std::string_view kSealedLanguage = "0-";

std::string to_hex(std::string_view text) {
  std::string hex;
  for (const char c : text) hex += fmt::format("{:02x}", static_cast<unsigned char>(c));
  return hex;
}

/// Removes the hex digits at the start of `text`, and returns what they stand for.
std::string take_hex(std::string_view& text) {
  std::string bytes;
  unsigned char byte = 0;
  while (text.size() >= 2 &&
         std::from_chars(text.data(), text.data() + 2, byte, 16).ptr == text.data() + 2) {
    bytes += static_cast<char>(byte);
    text.remove_prefix(2);
  }
  return bytes;
}

/// `text` itself, unless it needs escapes.
std::string_view spelled_in(std::string& room, std::string_view text, Within within) {
  const auto needs_escape = [within](unsigned char byte) {
    return within == Within::kIri ? is_forbidden_in_iri(byte) : is_escaped_in_string(byte);
  };
  if (std::ranges::none_of(text, needs_escape)) return text;
  std::string spelled;
  spelled.reserve(text.size() + std::ranges::count_if(text, needs_escape));
  append_spelled(text, within, spelled);
  room = std::move(spelled);
  return room;
}

}  // namespace

std::string sealed(std::string_view text) { return std::string(kSeal) + to_hex(text); }

std::string protected_iri(std::string iri) {
  if (has_scheme(iri) && !iri.starts_with(kSeal)) return iri;
  return sealed(iri);
}

std::string value_with_language(std::string_view value, std::string_view language) {
  return sealed(language).append(";").append(value);
}

std::string protected_language(std::string_view language) {
  if (language.empty() || check_language(language) == Flaw::kNone) return std::string(language);
  return std::string(kSealedLanguage) + to_hex(language.substr(0, 64));
}

void RdfXmlTerms::add(const std::array<RaptorParser::Term, 3>& triple, TextPosition at) {
  flaw_ = Flaw::kNone;
  const StatementPieces statement{convert(triple[0], rooms_[0]), convert(triple[1], rooms_[1]),
                                  convert(triple[2], rooms_[2])};
  if (flaw_ == Flaw::kNone) return sink_.add(statement, at);
  sink_.reject(flaw_, at, shown_statement(statement));
}

TermPieces RdfXmlTerms::convert(const RaptorParser::Term& term, std::string& room) {
  if (term.kind == TermKind::kIri) return {"<", iri(term.value, room), ">"};
  return term.kind == TermKind::kBlank ? blank(term.value) : literal(term, room);
}

std::string_view RdfXmlTerms::iri(std::string_view text, std::string& room) {
  if (text.starts_with(kSeal)) {
    text.remove_prefix(kSeal.size());
    room = take_hex(text);
    text = room.append(text);
  }
  const std::string_view spelled = spelled_in(room, text, Within::kIri);
  if (member_.terms.strict && spelled.size() != text.size()) flaw_ = Flaw::kCharacterInIri;
  return spelled;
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

TermPieces RdfXmlTerms::literal(RaptorParser::Term term, std::string& room) {
  suffix_ = term.language;
  if (term.value.starts_with(kSeal)) {
    term.value.remove_prefix(kSeal.size());
    suffix_ = take_hex(term.value);
    if (term.value.starts_with(';')) term.value.remove_prefix(1);
  } else if (term.language.starts_with(kSealedLanguage)) {
    term.language.remove_prefix(kSealedLanguage.size());
    suffix_ = take_hex(term.language);
    flaw_ = Flaw::kLanguageTag;
  }
  const std::string_view text = spelled_in(room, term.value, Within::kString);
  if (!suffix_.empty()) {
    if (const Flaw flaw = check_language(suffix_); flaw != Flaw::kNone) flaw_ = flaw;
    std::ranges::transform(suffix_, suffix_.begin(), ascii_lower);
    return {"\"", text, "\"@", suffix_};
  }
  if (term.datatype.empty()) return {"\"", text, "\""};
  suffix_ = fmt::format("<{}>", iri(term.datatype, suffix_));
  if (const Flaw flaw = check_datatype(suffix_, member_.terms.strict); flaw != Flaw::kNone)
    flaw_ = flaw;
  return typed_literal(text, suffix_);
}

}  // namespace kognac
