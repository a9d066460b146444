#include "input/rdf/parse_error.hpp"

namespace kognac {

std::string_view describe(ParseError error) {
  switch (error) {
    case ParseError::kNone:
      return "no error";
    case ParseError::kNotUtf8:
      return "invalid UTF-8; if the file has another encoding, name it in parse.charset or the "
             "input's charset";
    case ParseError::kLoneSurrogate:
      return "an escape gives half of a surrogate pair";
    case ParseError::kSurrogatePair:
      return "an escaped surrogate pair, which strict reading refuses";
    case ParseError::kShortEscape:
      return "a \\u escape needs four hex digits, and a \\U escape eight";
    case ParseError::kBeyondUnicode:
      return "an escape is beyond U+10FFFF, the last Unicode character";
    case ParseError::kUnknownEscape:
      return "a string has an unknown escape";
    case ParseError::kEscapeInIri:
      return "only \\u and \\U escapes may stand in an IRI";
    case ParseError::kBracketInIri:
      return "an IRI holds '<', or lacks its closing '>'";
    case ParseError::kCharacterInIri:
      return "an IRI holds a character that strict reading refuses";
    case ParseError::kEscapedCharacterInIri:
      return "an escape gives a character that no IRI may hold";
    case ParseError::kRelativeIri:
      return "a relative IRI, which strict reading refuses";
    case ParseError::kOpenIri:
      return "the line ends inside an IRI";
    case ParseError::kOpenString:
      return "the line ends inside a string";
    case ParseError::kOpenTripleTerm:
      return "expected ')>>' to close the triple term";
    case ParseError::kBlankLabel:
      return "a blank node label is malformed";
    case ParseError::kLanguageTag:
      return "a language tag is malformed";
    case ParseError::kDirection:
      return "a base direction must be ltr or rtl";
    case ParseError::kMissingTag:
      return "the datatype needs a language tag";
    case ParseError::kNoDatatype:
      return "expected '^^' and a datatype IRI";
    case ParseError::kNoSubject:
      return "expected a subject: an IRI or a blank node";
    case ParseError::kNoPredicate:
      return "expected a predicate: an IRI";
    case ParseError::kNoObject:
      return "expected an object: an IRI, a blank node, a literal or a triple term";
    case ParseError::kNoDot:
      return "expected '.' to end the statement";
    case ParseError::kAfterDot:
      return "text follows the '.' that ends the statement";
    case ParseError::kGraphName:
      return "a graph name, which only N-Quads allows; set parse.syntax or the input's syntax to "
             "nquads";
    case ParseError::kByteOrderMark:
      return "a byte-order mark, which strict reading refuses";
    case ParseError::kCutStatement:
      return "the file ends inside a statement; it may be truncated";
    case ParseError::kTurtleOnly:
      return "Turtle in a file named as N-Triples or N-Quads; set parse.syntax or the input's "
             "syntax to turtle";
    case ParseError::kTooDeep:
      return "triple terms are nested too deeply";
    case ParseError::kColonInLabel:
      return "a blank node label may not hold a colon";
    case ParseError::kStrayQuotes:
      return "stray quotes; a quote within a string is written \\\"";
    case ParseError::kTabSeparated:
      return "three tab-separated fields; if the file is a table of triples, set parse.syntax or "
             "the input's syntax to tsv";
    case ParseError::kFieldCount:
      return "expected three fields with a tab between each two";
    case ParseError::kUndeclaredPrefix:
      return "a prefix is used that this file has not declared";
    case ParseError::kName:
      return "a prefixed name holds a character that it may not";
    case ParseError::kNoSeparator:
      return "expected ',', ';' or '.' after the object";
    case ParseError::kOpenBracket:
      return "expected ',', ';' or the closing bracket after the object";
    case ParseError::kOpenLongString:
      return "a string that opens with three quotes is never closed; the file may be truncated";
    case ParseError::kOpenReifiedTriple:
      return "expected '>>' to close the reified triple";
    case ParseError::kDirective:
      return "a directive is malformed";
    case ParseError::kDirectiveInGraph:
      return "a directive may not stand within a graph";
    case ParseError::kNoGraph:
      return "expected '{' to open the graph";
    case ParseError::kGraphInGraph:
      return "a graph opens before the last one is closed with '}'";
    case ParseError::kGraphInTurtle:
      return "a graph, which only TriG allows; set parse.syntax or the input's syntax to trig";
  }
  return {};
}

}  // namespace kognac
