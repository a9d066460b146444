#pragma once

#include "assign/clustered/placed_terms.hpp"
#include "kognac/result.hpp"
#include "storage/work/phase.hpp"

// A key is a record that sorts as the layout orders its term, and ends in the term's rank.

namespace kognac::assign {

/// A unit for each group of key ranges: its share of `SplitTerms`.
PhasePlan plan_split(const Job& job);

/// The terms that are not frequent, as nodes, leaves and placed terms.
struct SplitTerms {
  SplitTerms(const Job& job, const SortedTerms& sorted);

  /// Sets the IDs of a range's placed terms, by row.
  void fill_placed_ids(const SortedRange& range, std::span<Id> ids) const;

  PlacedTerms placed;
  Id first_placed = 0;  ///< They follow the frequent terms and the hubs.
  Runs node_keys;       ///< Band and class, shape, rank.
  Runs anchors;         ///< For each leaf: its subject's rank, band and predicate, rank.
  std::uint64_t hub_nodes = 0;
  std::uint64_t hub_leaves = 0;
  std::uint64_t other_nodes = 0;
};

/// A unit for each group of key ranges: the keys of the leaves that its subjects anchor, which are
/// band and predicate, the subject's ID, and rank.
PhasePlan plan_leaf_keys(const Job& job);

Runs open_leaf_keys(const Job& job, const SortedTerms& sorted);

}  // namespace kognac::assign
