#pragma once

#include <array>
#include <string_view>

#include "bindings/python/arrow_abi.hpp"
#include "kognac/result.hpp"

// A result as tables, with the columns of the Parquet export. Each stream keeps the result open.

namespace kognac::python {

/// By `TermKind`.
inline constexpr std::array<std::string_view, 4> kKindNames{"iri", "blank", "literal", "triple"};

ArrowArrayStream triple_table(const Result& result, const TriplePattern& pattern);

/// In ID order.
ArrowArrayStream term_table(const Result& result);

}  // namespace kognac::python
