#include "assign/clustered/key_numbering.hpp"

#include "assign/clustered/sort_keys.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/topk/frequent_terms.hpp"

namespace kognac::assign {
namespace {

/// Where the IDs of the nodes, or of the leaves, lie: the hubs in one band, the rest in another.
struct Bands {
  std::uint64_t hubs = 0;
  Id first_hub = 0;
  Id first_other = 0;

  Id id_at(std::uint64_t place) const {
    return place < hubs ? first_hub + place : first_other + (place - hubs);
  }
};

/// The frequent terms come first, then hub nodes, hub leaves, placed terms, other nodes and other
/// leaves.
Bands node_bands(const Job& job, const SplitTerms& split) {
  return {split.hub_nodes, FrequentTerms(job).size, split.first_placed + split.placed.size()};
}

Bands leaf_bands(const Job& job, const SplitTerms& split) {
  const Bands nodes = node_bands(job, split);
  return {split.hub_leaves, nodes.first_hub + split.hub_nodes,
          nodes.first_other + split.other_nodes};
}

PhasePlan plan_numbering(const Job& job, const SortedTerms& sorted, const Runs& keys,
                         const Bands& bands, const std::vector<fs::path>& files) {
  const auto limits = MergeLimits::of(job.budget, job.budget.usable / 2, job.folder("assign"));
  std::vector<Record> bounds = divide_runs(keys, divide_up(records_in(keys), files.size()), limits);
  bounds.insert(bounds.begin(), RecordInterval().begin);
  bounds.resize(files.size(), RecordInterval().end);
  bounds.push_back(RecordInterval().end);
  return {files,
          {kRunFileMemory + 2 * Sorter::kLeastMemory, sorted.memory(), "the layout",
           kRunFileMemory + 2 * RecordMerger::ample_memory(job.budget, keys.size())},
          [=, &job](const Unit& unit) {
            const std::size_t half = (unit.memory - kRunFileMemory) / 2;
            RecordMerger by_key(keys, {bounds[unit.number], bounds[unit.number + 1]},
                                MergeLimits::of(job.budget, half, job.folder("assign")));
            Sorter by_rank(limits.scratch, half);
            std::uint64_t place = by_key.records_before();
            by_key.for_each([&](const Record& key) {
              by_rank.push({key.back(), bands.id_at(place++)});
            });
            commit_run(unit.file, sorted, by_rank);
          }};
}

}  // namespace

PhasePlan plan_node_ids(const Job& job) {
  const SortedTerms sorted(job);
  const SplitTerms split(job, sorted);
  return plan_numbering(job, sorted, split.node_keys, node_bands(job, split),
                        run_files(job, sorted, "node-ids"));
}

PhasePlan plan_leaf_ids(const Job& job) {
  const SortedTerms sorted(job);
  return plan_numbering(job, sorted, open_leaf_keys(job, sorted),
                        leaf_bands(job, SplitTerms(job, sorted)),
                        run_files(job, sorted, "leaf-ids"));
}

Runs open_node_ids(const Job& job, const SortedTerms& sorted) {
  return Runs(run_files(job, sorted, "node-ids"));
}

Runs open_leaf_ids(const Job& job, const SortedTerms& sorted) {
  return Runs(run_files(job, sorted, "leaf-ids"));
}

void fill_ids(const SortedRange& range, const Runs& numbered, std::span<Id> ids) {
  numbered.for_each_in(
      range, [&](const Record& record) { ids[record[0] - range.first_rank] = record[1]; });
}

void fill_frequent_ids(const SortedRange& range, std::span<Id> ids) {
  ColumnReader places(range.file, SortedRange::kFrequentPlace);
  for (Id& id : ids) {
    if (const std::uint64_t place = places.next(); place != 0) id = place - 1;
  }
}

}  // namespace kognac::assign
