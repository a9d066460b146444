#pragma once

#include <vector>

#include "storage/work/phase.hpp"

namespace kognac::assign {

/// The first IDs, whose use as predicates makes a subject's shape. A shape and a flag fit a column.
inline constexpr unsigned kShapeTerms = 60;
inline constexpr std::uint64_t kShapeBits = (std::uint64_t{1} << kShapeTerms) - 1;

/// What the clustered layout must know of all terms.
struct ClusterPlan {
  /// One unit, which reads the frequency of every term.
  static PhasePlan plan(const Job& job);

  explicit ClusterPlan(const Job& job);

  std::uint64_t classes;
  std::uint64_t hub_threshold = 0;         ///< A hub's frequency is above it.
  std::vector<std::uint64_t> shape_ranks;  ///< The ranks of the first IDs.
};

}  // namespace kognac::assign
