#pragma once

#include <memory>
#include <span>

#include "assign/clustered/runs.hpp"
#include "storage/formats/segment_columns.hpp"
#include "storage/work/phase.hpp"

// The layout's pass over the triples, which notes how each term is used.

namespace kognac::assign {

/// The words of a record that says how the statements use a term.
enum UseWord : std::size_t {
  kShape,      ///< 0 unless it is a subject. Then a flag, and below it a bit for each shape term.
  kPredicate,  ///< 0 unless it is an object. Then 1 + the rank of its smallest predicate.
  kSubject,    ///< The rank of the smallest subject that has it under that predicate.
};

/// A unit for each key range: sends its ranks on their way to the segments.
PhasePlan plan_routed_ranks(const Job& job);

std::shared_ptr<const SegmentColumns> open_routed_ranks(const Job& job, const SortedTerms& sorted);

/// A unit for each group of segments: a run of what they say of their terms, by rank.
PhasePlan plan_term_uses(const Job& job);

Runs open_term_uses(const Job& job, const SortedTerms& sorted);

/// Joins what the segments say of each term of a range. `uses` starts as zeros.
void gather_uses(const Runs& runs, const SortedRange& range, std::span<Record> uses);

}  // namespace kognac::assign
