#include "assign/clustered/sort_keys.hpp"

#include <algorithm>

#include "assign/clustered/key_numbering.hpp"
#include "storage/extmem/record_sort.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::assign {
namespace {

constexpr unsigned kNodeKeysSection = 0;
constexpr unsigned kAnchorsSection = 2;

void write_sorted(PageWriter& file, unsigned section, const ClusterPlan& plan,
                  std::span<Record> records) {
  sort_records<3>(records);
  RunWriter run(file, section, records_per_page(plan.sorted));
  for (const Record& record : records) run.add(record);
  run.finish();
}

void split_range(const ClusterPlan& plan, const TermUses& uses, std::size_t number,
                 const fs::path& path) {
  const SortedRange& range = plan.sorted[number];
  const MappedArray<Record> records(range.size);
  uses.gather(number, records);

  ColumnReader classes(range.file, SortedRange::kClassOf);
  ColumnReader frequencies(range.file, SortedRange::kFrequencyOf);
  ColumnReader places(range.file, SortedRange::kFrequentPlace);
  // The new records overwrite the uses already read: nodes first, leaves behind them.
  std::size_t nodes = 0;
  std::size_t kept = 0;
  std::uint64_t hub_nodes = 0;
  std::uint64_t hub_leaves = 0;
  for (std::uint64_t row = 0; row < range.size; ++row) {
    const Record use = records[row];
    const std::uint64_t rank = range.first_rank + row;
    const std::uint64_t its_class = classes.next();
    const bool hub = frequencies.next() > plan.hub_threshold;
    if (places.next() != 0) continue;

    if (use[kShape] == 0 && use[kPredicate] != 0) {
      records[kept++] = {use[kSubject], (hub ? 0 : plan.sorted.terms()) + use[kPredicate], rank};
      hub_leaves += hub ? 1 : 0;
    } else {
      const std::uint64_t lacking = its_class == plan.classes ? ~use[kShape] & kShapeBits : 0;
      records[kept++] = records[nodes];
      records[nodes++] = {(hub ? 0 : plan.classes + 1) + its_class, lacking, rank};
      hub_nodes += hub ? 1 : 0;
    }
  }

  PageWriter file(path, kRunKind);
  write_sorted(file, kNodeKeysSection, plan, records.first(nodes));
  write_sorted(file, kAnchorsSection, plan, records.first(kept).subspan(nodes));
  file.commit(encode_varints({hub_nodes, hub_leaves, nodes - hub_nodes}).view());
}

}  // namespace

SplitTerms split_terms(const ClusterPlan& plan, const TermUses& uses) {
  const UnitFiles files = plan.files("split");
  const WorkerPlan workers = plan.plan_workers(plan.sorted.largest_range() * sizeof(Record) +
                                               kRecordSortOverhead + uses.gather_memory());
  make_missing_units(plan.job, files, plan.sorted.size(), workers.count,
                     [&](std::size_t range) { split_range(plan, uses, range, files[range]); });

  SplitTerms split{{files, plan.sorted, kNodeKeysSection}, {files, plan.sorted, kAnchorsSection}};
  for (const PageFile& file : split.anchors.files()) {
    ByteReader counts = file.metadata();
    split.hub_nodes += counts.varint();
    split.hub_leaves += counts.varint();
    split.other_nodes += counts.varint();
  }
  return split;
}

Runs join_anchors(const ClusterPlan& plan, const Runs& anchors, const Runs& node_ids) {
  const UnitFiles files = plan.files("leaf-keys");
  const std::size_t id_bytes = plan.sorted.largest_range() * sizeof(Id);
  const WorkerPlan workers = plan.plan_workers(id_bytes + Sorter::kLeastMemory);
  make_missing_units(plan.job, files, plan.sorted.size(), workers.count, [&](std::size_t number) {
    const SortedRange& range = plan.sorted[number];
    const MappedArray<Id> ids(range.size);
    fill_frequent_ids(range, ids);
    fill_ids(range, node_ids, ids);

    // One subject may anchor any number of leaves, so these need not fit in memory.
    Sorter keys(plan.scratch(), workers.memory_each - id_bytes);
    anchors.read(range, [&](std::span<const Record> batch) {
      for (const auto& [subject, predicate, rank] : batch) {
        keys.push({predicate, ids[subject - range.first_rank], rank});
      }
    });
    commit_run(files[number], plan.sorted, keys);
  });
  return {files, plan.sorted};
}

}  // namespace kognac::assign
