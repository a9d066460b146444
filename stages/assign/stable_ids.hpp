#pragma once

#include "assign/numbering.hpp"
#include "result/files.hpp"

namespace kognac::assign {

/// Every term of `previous` keeps its ID, in the graph or not. The new ones follow, in the order
/// of their `fresh` IDs.
Numbering keep_previous_ids(const Job& job, const SortedTerms& sorted, const Numbering& fresh,
                            const DictionaryFiles& previous, std::size_t longest_term);

}  // namespace kognac::assign
