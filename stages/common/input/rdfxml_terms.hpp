#pragma once

#include <array>
#include <string>
#include <string_view>

#include "common/input/document.hpp"
#include "common/input/raptor_parser.hpp"

namespace kognac {

/// Any text as an IRI that raptor leaves alone, and to which it may add a fragment.
std::string sealed(std::string_view text);

/// An IRI in a form that comes through raptor unchanged.
std::string protected_iri(std::string iri);

/// raptor forgets the language of a property attribute, and guesses at a malformed one. So the
/// language travels as a prefix of the attribute's value, and sealed in `xml:lang`.
std::string value_with_language(std::string_view value, std::string_view language);
std::string protected_language(std::string_view language);

/// Makes canonical statements of raptor's, undoing the above.
class RdfXmlTerms {
 public:
  RdfXmlTerms(const Member& member, DocumentSink& sink) : member_(member), sink_(sink) {}

  void add(const std::array<RaptorParser::Term, 3>& triple, TextPosition at);

 private:
  TermPieces convert(const RaptorParser::Term& term, std::string& room);
  TermPieces blank(std::string_view label) const;
  TermPieces literal(RaptorParser::Term term, std::string& room);
  std::string_view iri(std::string_view text, std::string& room);

  const Member& member_;
  DocumentSink& sink_;
  std::array<std::string, 3> rooms_;
  std::string suffix_;
  Flaw flaw_ = Flaw::kNone;
};

}  // namespace kognac
