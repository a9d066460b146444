#include "assign/typed/typed.hpp"

#include "assign/clustered/placed_terms.hpp"
#include "storage/formats/key_ranges.hpp"

namespace kognac::assign {

PhasePlan plan_key_division(const Job& job) {
  const SortedTerms sorted(job);
  const std::vector<TermSource> keys = open_term_keys(job, sorted);
  return {{KeyRanges::path(job, "assign")},
          {least_term_merge_memory(keys) + PageWriter::memory(1), sorted.memory(), "the layout"},
          [=, &job](const Unit& unit) {
            // The division follows from sort's output alone, whatever the memory is by now.
            Job as_sorted = job;
            as_sorted.budget.range_terms = sorted.largest_range() / 2 + 1;
            KeyRanges::write(as_sorted, unit.file, keys, sorted.range_groups, unit.memory);
          }};
}

PhasePlan plan_places(const Job& job) {
  const SortedTerms sorted(job);
  const std::vector<TermSource> keys = open_term_keys(job, sorted);
  const KeyRanges ranges(job, "assign");
  const std::vector<fs::path> files = PlacedTerms::files(job, sorted);
  const Groups groups{ranges.size(), files.size()};
  const std::size_t least = kRunFileMemory + least_term_merge_memory(keys) + Sorter::kLeastMemory;
  return {
      files,
      {least, sorted.memory(), "the layout", least + 2 * ample_term_merge_memory(job.budget, keys)},
      [=, &job](const Unit& unit) {
        const std::size_t for_sorter = Sorter::kLeastMemory + (unit.memory - least) / 2;
        const auto limits = MergeLimits::of(job.budget, unit.memory - kRunFileMemory - for_sorter,
                                            job.folder("assign"));
        Sorter by_rank(limits.scratch, for_sorter);
        std::uint64_t place = 0;
        for (auto range = groups.first(unit.number); range < groups.end(unit.number); ++range) {
          merge_terms(keys, ranges[range], limits, [&](const MergedTerm& key) {
            by_rank.push({rank_in_key(key.text), place++});
          });
        }
        PlacedTerms::commit(unit.file, sorted, by_rank, place);
      }};
}

}  // namespace kognac::assign
