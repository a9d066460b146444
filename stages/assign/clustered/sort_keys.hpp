#pragma once

#include "assign/clustered/plan.hpp"
#include "assign/clustered/runs.hpp"
#include "assign/clustered/term_uses.hpp"

// A key is a record that sorts as the layout orders its term, and ends in the term's rank.

namespace kognac::assign {

/// The terms that are not frequent, as nodes and leaves.
struct SplitTerms {
  Runs node_keys;  ///< Band and class, shape, rank.
  Runs anchors;    ///< For each leaf: its subject's rank, band and predicate, rank.
  std::uint64_t hub_nodes = 0;
  std::uint64_t hub_leaves = 0;
  std::uint64_t other_nodes = 0;
};

SplitTerms split_terms(const ClusterPlan& plan, const TermUses& uses);

/// The leaves' keys: band and predicate, the subject's ID, rank.
Runs join_anchors(const ClusterPlan& plan, const Runs& anchors, const Runs& node_ids);

}  // namespace kognac::assign
