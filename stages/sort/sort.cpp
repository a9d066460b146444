#include "sort/sort.hpp"

#include <array>

#include "sort/range_writer.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/term_groups.hpp"

namespace kognac {
namespace sort {
namespace {

PhasePlan plan_ranges(const Job& job) {
  const KeyRanges ranges(job, "sort");
  const Groups& groups = ranges.segment_groups();
  const UnitFiles files = SortedRange::files(job);
  if (files.all_committed(ranges.size())) return {.spent = kSortGroups.run_files(job, groups)};

  const std::vector<TermSource> runs = kSortGroups.runs(job, groups);
  const FrequentTerms frequent(job);
  const std::uint64_t classes = ClassTable(job).size;
  const std::size_t writer = RangeWriter::memory(classes, runs);
  return {files.first(ranges.size()),
          {writer + least_term_merge_memory(runs), Segments::memory(runs.size()), "the terms",
           writer + ample_term_merge_memory(job.budget, runs)},
          [=, &job](const Unit& unit) {
            const KeyRange keys = ranges[unit.number];
            RangeWriter range(job, unit.file, classes, frequent, keys);
            merge_terms(runs, keys,
                        MergeLimits::of(job.budget, unit.memory - writer, job.folder("sort")),
                        [&](const MergedTerm& term) { range.add(term); });
            range.commit();
          },
          kSortGroups.run_files(job, groups)};
}

constexpr std::array<Phase, 3> kPhases{{
    {"merge groups of segments",
     [](const Job& job) { return kSortGroups.plan_merging_groups(job); }},
    {"divide the terms", [](const Job& job) { return kSortGroups.plan_key_ranges(job); }},
    {"merge key ranges", plan_ranges},
}};

}  // namespace
}  // namespace sort

Phases sort_phases() { return sort::kPhases; }

}  // namespace kognac
