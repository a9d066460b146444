#pragma once

#include <string_view>

// The terms that Turtle abbreviates.

namespace kognac::turtle {

/// A constant with the readable bytes after it that every term of a statement has.
struct PaddedTerm {
  constexpr std::string_view text() const { return bytes; }
  char bytes[128];
};

inline constexpr PaddedTerm kType{"<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"};
inline constexpr PaddedTerm kFirst{"<http://www.w3.org/1999/02/22-rdf-syntax-ns#first>"};
inline constexpr PaddedTerm kRest{"<http://www.w3.org/1999/02/22-rdf-syntax-ns#rest>"};
inline constexpr PaddedTerm kNil{"<http://www.w3.org/1999/02/22-rdf-syntax-ns#nil>"};
inline constexpr PaddedTerm kReifies{"<http://www.w3.org/1999/02/22-rdf-syntax-ns#reifies>"};
inline constexpr PaddedTerm kTrue{"\"true\"^^<http://www.w3.org/2001/XMLSchema#boolean>"};
inline constexpr PaddedTerm kFalse{"\"false\"^^<http://www.w3.org/2001/XMLSchema#boolean>"};

// What follows the digits of a number.
inline constexpr std::string_view kInteger = "\"^^<http://www.w3.org/2001/XMLSchema#integer>";
inline constexpr std::string_view kDecimal = "\"^^<http://www.w3.org/2001/XMLSchema#decimal>";
inline constexpr std::string_view kDouble = "\"^^<http://www.w3.org/2001/XMLSchema#double>";

}  // namespace kognac::turtle
