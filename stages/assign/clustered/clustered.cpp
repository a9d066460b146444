#include "assign/clustered/clustered.hpp"

#include <utility>

#include "assign/clustered/key_numbering.hpp"
#include "assign/clustered/sort_keys.hpp"

namespace kognac::assign {

ClusteredIds::ClusteredIds(Runs node_ids, Runs leaf_ids, WorkerPlan workers)
    : node_ids_(std::move(node_ids)), leaf_ids_(std::move(leaf_ids)), workers_(workers) {}

ClusteredIds ClusteredIds::compute(const Job& job, const SortedTerms& sorted) {
  const ClusterPlan plan(job, sorted);
  const SplitTerms split = split_terms(plan, TermUses(plan));

  const Id hub_nodes = plan.frequent_terms;
  const Id hub_leaves = hub_nodes + split.hub_nodes;
  const Id other_nodes = hub_leaves + split.hub_leaves;
  const Id other_leaves = other_nodes + split.other_nodes;

  Runs node_ids =
      number_keys(plan, split.node_keys, {split.hub_nodes, hub_nodes, other_nodes}, "node-ids");
  const Runs leaf_keys = join_anchors(plan, split.anchors, node_ids);
  Runs leaf_ids =
      number_keys(plan, leaf_keys, {split.hub_leaves, hub_leaves, other_leaves}, "leaf-ids");
  return {std::move(node_ids), std::move(leaf_ids),
          plan.plan_workers(sorted.largest_range() * sizeof(Id))};
}

void ClusteredIds::fill(const SortedRange& range, std::span<Id> ids) const {
  fill_frequent_ids(range, ids);
  fill_ids(range, node_ids_, ids);
  fill_ids(range, leaf_ids_, ids);
}

}  // namespace kognac::assign
