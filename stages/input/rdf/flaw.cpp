#include "input/rdf/flaw.hpp"

namespace kognac {

std::string_view describe(Flaw flaw) {
  switch (flaw) {
    case Flaw::kNone:
      return "no flaw";
    case Flaw::kNotUtf8:
      return "invalid UTF-8; if the file has another encoding, name it in the input's charset "
             "setting";
    case Flaw::kLoneSurrogate:
      return "an escape gives half of a surrogate pair";
    case Flaw::kSurrogatePair:
      return "an escaped surrogate pair, which strict reading refuses";
    case Flaw::kShortEscape:
      return "a \\u escape needs four hex digits, and a \\U escape eight";
    case Flaw::kBeyondUnicode:
      return "an escape is beyond U+10FFFF, the last Unicode character";
    case Flaw::kUnknownEscape:
      return "a string has an unknown escape";
    case Flaw::kEscapeInIri:
      return "only \\u and \\U escapes may stand in an IRI";
    case Flaw::kBracketInIri:
      return "an IRI holds '<', or lacks its closing '>'";
    case Flaw::kCharacterInIri:
      return "an IRI holds a character that strict reading refuses";
    case Flaw::kEscapedCharacterInIri:
      return "an escape gives a character that no IRI may hold";
    case Flaw::kRelativeIri:
      return "a relative IRI, which strict reading refuses";
    case Flaw::kOpenIri:
      return "the line ends inside an IRI";
    case Flaw::kOpenString:
      return "the line ends inside a string";
    case Flaw::kOpenTripleTerm:
      return "expected ')>>' to close the triple term";
    case Flaw::kBlankLabel:
      return "a blank node label is malformed";
    case Flaw::kLanguageTag:
      return "a language tag is malformed";
    case Flaw::kDirection:
      return "a base direction must be ltr or rtl";
    case Flaw::kMissingTag:
      return "the datatype needs a language tag";
    case Flaw::kNoDatatype:
      return "expected '^^' and a datatype IRI";
    case Flaw::kNoSubject:
      return "expected a subject: an IRI or a blank node";
    case Flaw::kNoPredicate:
      return "expected a predicate: an IRI";
    case Flaw::kNoObject:
      return "expected an object: an IRI, a blank node, a literal or a triple term";
    case Flaw::kNoDot:
      return "expected '.' to end the statement";
    case Flaw::kAfterDot:
      return "text follows the '.' that ends the statement";
    case Flaw::kGraphName:
      return "a graph name, which only N-Quads allows; set the input's syntax to nquads";
    case Flaw::kByteOrderMark:
      return "a byte-order mark, which strict reading refuses";
    case Flaw::kCutStatement:
      return "the file ends inside a statement; it may be truncated";
    case Flaw::kTurtleOnly:
      return "Turtle in a file named as N-Triples or N-Quads; set the input's syntax to turtle";
    case Flaw::kTooDeep:
      return "triple terms are nested too deeply";
  }
  return {};
}

}  // namespace kognac
