#pragma once

#include "assign/numbering.hpp"

namespace kognac::assign {

/// Writes a `DictionaryPart` for each key range.
void write_dictionary_parts(const Job& job, const SortedTerms& sorted, const Numbering& numbering,
                            std::size_t longest_term);

}  // namespace kognac::assign
