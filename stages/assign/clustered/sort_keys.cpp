#include "assign/clustered/sort_keys.hpp"

#include <algorithm>

#include "assign/clustered/key_numbering.hpp"
#include "assign/clustered/plan.hpp"
#include "assign/clustered/term_uses.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/extmem/record_sort.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::assign {
namespace {

constexpr unsigned kNodeKeysSection = 0;
constexpr unsigned kAnchorsSection = kRecordRunSections;

/// Writes the node keys and the anchors of one group of key ranges.
class Splitter {
 public:
  static constexpr std::size_t kMemory = 2 * kRunFileMemory;

  Splitter(const Job& job, const ClusterPlan& plan, const SortedTerms& sorted, const Unit& unit)
      : plan_(plan),
        sorted_(sorted),
        file_(unit.file, kRunKind),
        node_keys_(start_run(job, unit, kNodeKeysSection)),
        anchors_(start_run(job, unit, kAnchorsSection)) {}

  void add(const SortedRange& range, const Runs& uses, const PlacedTerms& placed) {
    const MappedArray<Record> records(range.size);
    gather_uses(uses, range, records);
    std::vector<bool> is_placed(range.size);
    placed.for_each_in(range, [&](std::uint64_t row, auto /*place*/) { is_placed[row] = true; });

    ColumnReader classes(range.file, SortedRange::kClassOf);
    ColumnReader frequencies(range.file, SortedRange::kFrequencyOf);
    ColumnReader places(range.file, SortedRange::kFrequentPlace);
    // The new records overwrite the uses already read: nodes first, leaves behind them.
    std::size_t nodes = 0;
    std::size_t kept = 0;
    for (std::uint64_t row = 0; row < range.size; ++row) {
      const Record use = records[row];
      const std::uint64_t rank = range.first_rank + row;
      const std::uint64_t its_class = classes.next();
      const bool hub = frequencies.next() > plan_.hub_threshold;
      if (places.next() != 0 || is_placed[row]) continue;

      if (use[kShape] == 0 && use[kPredicate] != 0) {
        records[kept++] = {use[kSubject], (hub ? 0 : sorted_.terms()) + use[kPredicate], rank};
        hub_leaves_ += hub ? 1 : 0;
      } else {
        const std::uint64_t lacking = its_class == plan_.classes ? ~use[kShape] & kShapeBits : 0;
        records[kept++] = records[nodes];
        records[nodes++] = {(hub ? 0 : plan_.classes + 1) + its_class, lacking, rank};
        ++(hub ? hub_nodes_ : other_nodes_);
      }
    }
    add_sorted(node_keys_, records.first(nodes));
    add_sorted(anchors_, records.first(kept).subspan(nodes));
  }

  void commit() {
    node_keys_.finish();
    anchors_.finish();
    file_.commit(encode_varints({hub_nodes_, hub_leaves_, other_nodes_}).view());
  }

 private:
  RecordRunWriter start_run(const Job& job, const Unit& unit, unsigned section) {
    return {file_, section, sorted_.range_groups.size(unit.number),
            MergeLimits::of(job.budget, unit.memory - kMemory, job.folder("assign")),
            records_per_page(sorted_)};
  }

  static void add_sorted(RecordRunWriter& run, std::span<Record> records) {
    sort_records<3>(records);
    run.add_batch([&](RecordPageWriter& batch) {
      for (const Record& record : records) batch.add(record);
    });
  }

  const ClusterPlan& plan_;
  const SortedTerms& sorted_;
  PageWriter file_;
  RecordRunWriter node_keys_;
  RecordRunWriter anchors_;
  std::uint64_t hub_nodes_ = 0;
  std::uint64_t hub_leaves_ = 0;
  std::uint64_t other_nodes_ = 0;
};

void push_leaf_keys(const SortedRange& range, const SplitTerms& split, const Runs& node_ids,
                    Sorter& keys) {
  const MappedArray<Id> ids(range.size);
  fill_frequent_ids(range, ids);
  fill_ids(range, node_ids, ids);
  split.fill_placed_ids(range, ids);
  split.anchors.for_each_in(range, [&](const Record& anchor) {
    const auto& [subject, predicate, rank] = anchor;
    keys.push({predicate, ids[subject - range.first_rank], rank});
  });
}

}  // namespace

PhasePlan plan_split(const Job& job) {
  const SortedTerms sorted(job);
  const Groups groups = sorted.range_groups;
  const ClusterPlan plan(job);
  const Runs uses = open_term_uses(job, sorted);
  const PlacedTerms placed(job, sorted);
  const std::size_t for_range =
      sorted.largest_range() * sizeof(Record) + sorted.largest_range() / 8 + kRecordSortOverhead;
  return {run_files(job, sorted, "split"),
          {Splitter::kMemory + for_range, sorted.memory() + uses.size() * kKiB, "the layout",
           Splitter::kMemory + RecordMerger::ample_memory(job.budget, groups.largest())},
          [=, &job](const Unit& unit) {
            Splitter splitter(job, plan, sorted, unit);
            for (auto range = groups.first(unit.number); range < groups.end(unit.number); ++range) {
              splitter.add(sorted[range], uses, placed);
            }
            splitter.commit();
          }};
}

SplitTerms::SplitTerms(const Job& job, const SortedTerms& sorted)
    : placed(job, sorted),
      node_keys(run_files(job, sorted, "split"), kNodeKeysSection),
      anchors(run_files(job, sorted, "split"), kAnchorsSection) {
  for (const RecordRun& run : anchors) {
    ByteReader counts = run.records().file.metadata();
    hub_nodes += counts.varint();
    hub_leaves += counts.varint();
    other_nodes += counts.varint();
  }
  first_placed = FrequentTerms(job).size + hub_nodes + hub_leaves;
}

void SplitTerms::fill_placed_ids(const SortedRange& range, std::span<Id> ids) const {
  placed.for_each_in(range, [&](auto row, auto place) { ids[row] = first_placed + place; });
}

PhasePlan plan_leaf_keys(const Job& job) {
  const SortedTerms sorted(job);
  const Groups groups = sorted.range_groups;
  const SplitTerms split(job, sorted);
  const Runs node_ids = open_node_ids(job, sorted);
  const std::size_t beside_sorter = kRunFileMemory + sorted.largest_range() * sizeof(Id);
  return {run_files(job, sorted, "leaf-keys"),
          {beside_sorter + Sorter::kLeastMemory, sorted.memory(), "the layout"},
          [=, &job](const Unit& unit) {
            // One subject may anchor any number of leaves, so these need not fit in memory.
            Sorter keys(job.budget.scratch_or(job.folder("assign")), unit.memory - beside_sorter);
            for (auto range = groups.first(unit.number); range < groups.end(unit.number); ++range) {
              push_leaf_keys(sorted[range], split, node_ids, keys);
            }
            commit_run(unit.file, sorted, keys);
          }};
}

Runs open_leaf_keys(const Job& job, const SortedTerms& sorted) {
  return Runs(run_files(job, sorted, "leaf-keys"));
}

}  // namespace kognac::assign
