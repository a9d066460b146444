#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace kognac {

/// How deep triple terms, Turtle brackets and XML elements may nest.
inline constexpr std::size_t kDeepestNesting = 1024;

/// Why a term or a line cannot be read.
enum class ParseError : std::uint8_t {
  kNone,
  kNotUtf8,
  kLoneSurrogate,
  kSurrogatePair,
  kShortEscape,
  kBeyondUnicode,
  kUnknownEscape,
  kEscapeInIri,
  kBracketInIri,
  kCharacterInIri,
  kEscapedCharacterInIri,
  kRelativeIri,
  kOpenIri,
  kOpenString,
  kOpenTripleTerm,
  kBlankLabel,
  kLanguageTag,
  kDirection,
  kMissingTag,
  kNoDatatype,
  kNoSubject,
  kNoPredicate,
  kNoObject,
  kNoDot,
  kAfterDot,
  kGraphName,
  kByteOrderMark,
  kCutStatement,
  kTurtleOnly,
  kTooDeep,
  kColonInLabel,
  kStrayQuotes,
  kTabSeparated,
  kFieldCount,

  // Only in Turtle and TriG.
  kUndeclaredPrefix,
  kName,
  kNoSeparator,
  kOpenBracket,
  kOpenLongString,
  kOpenReifiedTriple,
  kDirective,
  kDirectiveInGraph,
  kNoGraph,
  kGraphInGraph,
  kGraphInTurtle,
};

/// The reason, as rejects give it.
std::string_view describe(ParseError error);

}  // namespace kognac
