#include "storage/formats/term_groups.hpp"

#include <algorithm>
#include <optional>

#include "storage/formats/classes.hpp"
#include "storage/formats/routes.hpp"
#include "storage/formats/scan_summary.hpp"

namespace kognac {
namespace {

constexpr TermRunLayout kGroupTerms{0, 2};

/// Until the key ranges fix them, the groups follow the memory, so the files name their count.
UnitFiles files_of_groups(const Job& job, std::string_view stage, std::string_view name,
                          const Groups& groups) {
  return {job, stage, std::string(name) + "-of-" + std::to_string(groups.count)};
}

Groups group_segments(const Job& job) {
  return Groups::of(read_segment_list(job).size(), job.budget.merge_fan_in);
}

std::vector<TermSource> runs_of_segments(const Job& job, bool with_classes) {
  std::vector<TermSource> runs = term_sources_of(Segments(job), kSegmentTerms);
  for (std::size_t segment = 0; with_classes && segment < runs.size(); ++segment) {
    runs[segment].column.emplace(Annotations::files(job)[segment], Annotations::kKind);
  }
  return runs;
}

void merge_group(const Job& job, std::span<const TermSource> segments, const MergeLimits& limits,
                 const fs::path& path, const std::optional<fs::path>& routes_path) {
  PageWriter file(path, TermGroups::kRunKind);
  TermRunWriter terms(file, kGroupTerms, job.budget.block_bytes);
  std::optional<PageWriter> routes_file;
  std::optional<RouteWriter> routes;
  if (routes_path) routes.emplace(routes_file.emplace(*routes_path, TermGroups::kRoutesKind), 0);

  std::size_t longest_term = 0;
  merge_terms(segments, {}, limits, [&](const MergedTerm& term) {
    const auto [count, smallest_class] = count_and_class(term.occurrences);
    terms.add(term.text, term.shared, {count, smallest_class});
    if (routes) routes->add(term.occurrences);
    longest_term = std::max(longest_term, term.text.size());
  });
  if (routes && routes_file) {
    routes->finish();
    routes_file->commit();
  }
  terms.finish();
  file.commit(encode_varints({terms.size(), longest_term}).view());
}

}  // namespace

PhasePlan TermGroups::plan_merging_groups(const Job& job) const {
  const Groups groups = group_segments(job);
  if (groups.are_single() || is_committed(KeyRanges::path(job, stage))) return {};
  const std::vector<TermSource> segments = runs_of_segments(job, with_classes);
  const auto members = [groups](std::span<const TermSource> all, std::size_t group) {
    return all.subspan(groups.first(group), groups.size(group));
  };
  constexpr std::size_t kWriters = PageWriter::memory(2) + PageWriter::memory(0);
  MemoryNeed need{.shared = Segments::memory(segments.size()), .purpose = "the terms"};
  for (std::size_t group = 0; group < groups.count; ++group) {
    const auto sources = members(segments, group);
    need.least = std::max(need.least, kWriters + least_term_merge_memory(sources));
    need.ample = std::max(need.ample, kWriters + ample_term_merge_memory(job.budget, sources));
  }
  return {run_files(job, groups), need, [=, &job, *this](const Unit& unit) {
            std::optional<fs::path> routes;
            if (with_classes) routes = route_files(job, groups)[unit.number];
            merge_group(job, members(segments, unit.number),
                        MergeLimits::of(job.budget, unit.memory - kWriters, job.folder(stage)),
                        unit.file, routes);
          }};
}

PhasePlan TermGroups::plan_key_ranges(const Job& job) const {
  const fs::path path = KeyRanges::path(job, stage);
  if (is_committed(path)) return {};
  const Groups groups = group_segments(job);
  const std::vector<TermSource> sources = runs(job, groups);
  return {{path},
          {least_term_merge_memory(sources), Segments::memory(groups.count), "the terms"},
          [=, &job](const Unit& unit) {
            KeyRanges::write(job, unit.file, sources, groups, unit.memory);
          }};
}

std::vector<TermSource> TermGroups::runs(const Job& job, const Groups& groups) const {
  if (groups.are_single()) return runs_of_segments(job, with_classes);
  std::vector<TermSource> sources;
  for (const fs::path& path : run_files(job, groups)) {
    TermSource& run = sources.emplace_back(TermSource{{path, kRunKind}, kGroupTerms});
    run.file.metadata().varints(run.terms, run.longest_term);
  }
  return sources;
}

std::vector<fs::path> TermGroups::run_files(const Job& job, const Groups& groups) const {
  return files_of_groups(job, stage, "group", groups).first(groups.are_single() ? 0 : groups.count);
}

UnitFiles TermGroups::route_files(const Job& job, const Groups& groups) const {
  return files_of_groups(job, stage, "routes", groups);
}

}  // namespace kognac
