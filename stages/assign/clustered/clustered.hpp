#pragma once

#include <span>

#include "assign/clustered/key_numbering.hpp"
#include "assign/clustered/plan.hpp"
#include "assign/clustered/sort_keys.hpp"
#include "assign/clustered/term_uses.hpp"

namespace kognac::assign {

/// The IDs of the clustered or typed layout, from 0, once its phases are done. docs/encoding.md has
/// the rules.
class ClusteredIds {
 public:
  static bool are_used(const Job& job) {
    return job.encoding.layout == Layout::kClustered || job.encoding.layout == Layout::kTyped;
  }

  ClusteredIds(const Job& job, const SortedTerms& sorted)
      : split_(job, sorted),
        node_ids_(open_node_ids(job, sorted)),
        leaf_ids_(open_leaf_ids(job, sorted)) {}

  /// Sets the ID of each row of a range. Safe from many threads.
  void fill(const SortedRange& range, std::span<Id> ids) const {
    fill_frequent_ids(range, ids);
    split_.fill_placed_ids(range, ids);
    fill_ids(range, node_ids_, ids);
    fill_ids(range, leaf_ids_, ids);
  }

 private:
  SplitTerms split_;
  Runs node_ids_;
  Runs leaf_ids_;
};

}  // namespace kognac::assign
