#pragma once

#include <string_view>
#include <vector>

#include "storage/formats/segment.hpp"
#include "storage/formats/sorted_terms.hpp"

namespace kognac::assign {

/// The first IDs, whose use as predicates makes a subject's shape. A shape and a flag fit a column.
inline constexpr unsigned kShapeTerms = 60;
inline constexpr std::uint64_t kShapeBits = (std::uint64_t{1} << kShapeTerms) - 1;

/// What every step of the clustered layout is told.
struct ClusterPlan {
  /// Reads the frequency of every term.
  ClusterPlan(const Job& its_job, const SortedTerms& its_terms);

  UnitFiles files(std::string_view name) const { return {job, "assign", name}; }
  fs::path scratch() const { return job.folder("assign"); }

  /// Workers that each have `least_each` bytes, beside their pages and the lists of files.
  WorkerPlan plan_workers(std::size_t least_each) const;

  const Job& job;
  Segments segments;
  const SortedTerms& sorted;
  std::uint64_t classes;
  std::uint64_t frequent_terms;
  std::uint64_t hub_threshold = 0;         ///< A hub's frequency is above it.
  std::vector<std::uint64_t> shape_ranks;  ///< The ranks of the first IDs.
};

}  // namespace kognac::assign
