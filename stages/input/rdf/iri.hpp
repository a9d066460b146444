#pragma once

#include <cstring>
#include <string>
#include <string_view>

#include "input/rdf/unicode.hpp"

namespace kognac {

/// Whether `iri`, given without brackets, is absolute.
inline bool has_scheme(std::string_view iri) {
  if (iri.size() >= 6 &&
      (std::memcmp(iri.data(), "http:", 5) == 0 || std::memcmp(iri.data(), "https:", 6) == 0)) {
    return true;
  }
  if (iri.empty() || !is_ascii_letter(iri[0])) return false;
  for (const char c : iri) {
    if (c == ':') return true;
    if (!is_ascii_letter(c) && !is_ascii_digit(c) && c != '+' && c != '-' && c != '.') break;
  }
  return false;
}

/// Resolves by RFC 3986. An absolute `reference` stays as written, as does any with no `base`.
std::string resolve_iri(std::string_view base, std::string_view reference);

}  // namespace kognac
