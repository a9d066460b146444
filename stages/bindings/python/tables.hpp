#pragma once

#include <string_view>

#include "bindings/python/arrow_abi.hpp"
#include "kognac/result.hpp"

// A result as tables, with the columns of the Parquet export. Each stream keeps the result open.

namespace kognac::python {

ArrowArrayStream triple_table(const Result& result, const TriplePattern& pattern);

/// In ID order.
ArrowArrayStream term_table(const Result& result);

}  // namespace kognac::python
