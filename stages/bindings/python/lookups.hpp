#pragma once

#include "bindings/python/arrays.hpp"
#include "kognac/result.hpp"

// Look-ups in bulk. They need the GIL, let go of it while they read, and stop on Ctrl-C.

namespace kognac::python {

/// As `Result::resolve` for each string, with -1 for a term that is absent.
ArrayOut<std::int64_t> ids_of_terms(const Result& result, const nb::tuple& terms);

/// Throws `std::out_of_range` for an ID that no term has.
nb::list terms_of_ids(const Result& result, const IdsIn& ids);

/// The IDs of all literals, as a byte for each term from the first ID on: 1 for a literal.
ArrayOut<std::uint8_t> literal_flags(const Result& result);

}  // namespace kognac::python
