#pragma once

#include <vector>

#include "storage/formats/sorted_terms.hpp"
#include "storage/formats/term_merge.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

/// A unit for each group of key ranges: a run of keys for its instances, numbers and dates,
/// frequent terms aside.
PhasePlan plan_term_keys(const Job& job);

std::vector<TermSource> open_term_keys(const Job& job, const SortedTerms& sorted);

/// A key ends in its term's rank, so that byte order breaks ties.
std::uint64_t rank_in_key(std::string_view key);

}  // namespace kognac::assign
