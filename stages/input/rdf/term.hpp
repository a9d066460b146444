#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace kognac {

/// The canonical spelling of a term given in any N-Triples spelling that tolerant reading takes,
/// or as a bare IRI. Blanks around it are ignored. Nothing if it is neither.
std::optional<std::string> canonical_term(std::string_view text);

enum class TermKind { kIri, kBlank, kLiteral, kTriple };

/// A term taken apart. Fields that do not apply are empty.
struct TermParts {
  TermKind kind = TermKind::kIri;
  /// The IRI or lexical form with its escapes decoded, so that it may hold any character, NUL too;
  /// a blank node's label without "_:"; a triple term's whole spelling.
  std::string value;
  std::string language;
  std::string direction;  ///< "ltr" or "rtl".
  std::string datatype;   ///< Decoded, without brackets. Empty for a plain or tagged string.
};

/// Both take a canonical term.
TermKind term_kind(std::string_view term);
TermParts split_term(std::string_view term);

}  // namespace kognac
