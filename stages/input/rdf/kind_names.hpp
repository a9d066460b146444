#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "input/rdf/term.hpp"

namespace kognac {

/// A kind as the Parquet export and the Python package spell it. Users' queries rely on these.
constexpr std::string_view name_of(TermKind kind) {
  constexpr auto kNames = std::to_array<std::string_view>({"iri", "blank", "literal", "triple"});
  return kNames.at(static_cast<std::size_t>(kind));
}

}  // namespace kognac
