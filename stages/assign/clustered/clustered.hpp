#pragma once

#include <span>

#include "assign/clustered/runs.hpp"

namespace kognac::assign {

/// The IDs of the clustered layout, from 0. docs/layouts.md has its rules.
class ClusteredIds {
 public:
  /// Does the units of work that are not yet in assign's folder.
  static ClusteredIds compute(const Job& job, const SortedTerms& sorted);

  /// Sets the ID of each row of a range. Safe from many threads.
  void fill(const SortedRange& range, std::span<Id> ids) const;

  /// Workers that each have room for one range's IDs.
  const WorkerPlan& workers() const { return workers_; }

 private:
  ClusteredIds(Runs node_ids, Runs leaf_ids, WorkerPlan workers);

  Runs node_ids_;
  Runs leaf_ids_;
  WorkerPlan workers_;
};

}  // namespace kognac::assign
