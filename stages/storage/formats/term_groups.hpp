#pragma once

#include <string_view>
#include <vector>

#include "storage/formats/key_ranges.hpp"
#include "storage/work/phase.hpp"

namespace kognac {

/// The two phases that ready the segments' terms for a merge by key ranges. Many segments are first
/// merged in groups, so that each range reads a long piece of a few runs.
///
/// A run gives each term its count, and if `with_classes` its smallest class.
struct TermGroups {
  static constexpr FileKind kRunKind = "GRUP";
  static constexpr FileKind kRoutesKind = "ROUT";

  PhasePlan plan_merging_groups(const Job& job) const;
  PhasePlan plan_key_ranges(const Job& job) const;

  /// What the key ranges are merged from: a run for each group.
  std::vector<TermSource> runs(const Job& job, const Groups& groups) const;

  /// The runs that are files of their own, which no later phase needs.
  std::vector<fs::path> run_files(const Job& job, const Groups& groups) const;

  /// Only `with_classes`, and unless the groups are single: section 0 has a group's routes.
  UnitFiles route_files(const Job& job, const Groups& groups) const;

  std::string_view stage;
  bool with_classes = false;
};

inline constexpr TermGroups kSortGroups{"sort", /*with_classes=*/true};

}  // namespace kognac
