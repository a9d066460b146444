#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "input/document.hpp"
#include "input/raptor_parser.hpp"

namespace kognac {

/// A canonically spelled IRI in a form that raptor leaves alone, even if it is relative. raptor
/// may add a fragment.
std::string sealed_iri(std::string_view iri);

/// A literal of the open elements. raptor is given only its number, as it would keep many copies,
/// trim an attribute's value, forget its language, and guess at a malformed tag.
struct HeldLiteral {
  std::string spelled;
  std::string language;
};

/// Makes canonical statements of raptor's.
class RdfXmlTerms {
 public:
  RdfXmlTerms(const Source& member, DocumentSink& sink, const std::vector<HeldLiteral>& literals)
      : member_(member), sink_(sink), literals_(literals) {}

  void add(const std::array<RaptorParser::Term, 3>& triple, TextPosition at);

 private:
  TermPieces convert(const RaptorParser::Term& term, std::string& room);
  TermPieces blank(std::string_view label) const;
  TermPieces literal(const RaptorParser::Term& term, std::string& room);
  std::string_view iri(std::string_view text, std::string& room);
  void note(ParseError flaw);

  const Source& member_;
  DocumentSink& sink_;
  const std::vector<HeldLiteral>& literals_;
  std::array<std::string, 3> rooms_;
  ParseError flaw_ = ParseError::kNone;
};

}  // namespace kognac
