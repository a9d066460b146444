#include "rewrite/index_parts.hpp"

#include <map>

#include "rewrite/index_runs.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/formats/triple_parts.hpp"

namespace kognac::rewrite {
namespace {

/// The file, its open page of triples, and zstd's state.
constexpr std::size_t kIndexWriterMemory = 2 * kMiB;

void write_index_ranges(const Job& job, TripleOrder order, const Unit& unit) {
  const std::vector<RecordRun> runs = open_index_runs(job, order);
  const std::uint64_t target = Budget::unit_size(records_in(runs), job.budget.range_triples);
  const std::vector<Record> bounds = divide_runs(
      runs, target, MergeLimits::of(job.budget, unit.memory / 2, job.folder("rewrite")));
  PageWriter file(unit.file, TripleParts::kPlanKind);
  ColumnWriter column(file, 0);
  for (const Record& bound : bounds) {
    for (const std::uint64_t word : bound) column.add(word);
  }
  column.finish();
  file.commit(encode_varints({bounds.size() + 1}).view());
}

// All pages of an index but the last are full, so its bytes do not show where the ranges were cut.
// Range `number` therefore begins at the first page that starts at or after its bound.
Record start_of_range(const PageFile& plan, std::size_t number, std::span<const RecordRun> runs,
                      MergeLimits limits) {
  if (number == 0) return RecordInterval().begin;
  if (number == plan.metadata().varint()) return RecordInterval().end;
  ColumnReader bounds(plan, 0, 3 * (number - 1));
  limits.read_ahead = 0;
  RecordMerger merger(runs, {{bounds.next(), bounds.next(), bounds.next()}}, limits);
  std::uint64_t to_skip = round_up(merger.records_before(), kPageTriples) - merger.records_before();
  for (auto batch = merger.next_batch(); !batch.empty(); batch = merger.next_batch()) {
    if (to_skip < batch.size()) return batch[to_skip];
    to_skip -= batch.size();
  }
  return RecordInterval().end;
}

void write_index_part(const Job& job, TripleOrder order, std::size_t number,
                      std::span<const RecordRun> runs, const Unit& unit) {
  const auto limits =
      MergeLimits::of(job.budget, unit.memory - kIndexWriterMemory, job.folder("rewrite"));
  const PageFile plan(TripleParts(job, order).plan_path, TripleParts::kPlanKind);
  const RecordInterval range{start_of_range(plan, number, runs, limits),
                             start_of_range(plan, number + 1, runs, limits)};

  PageWriter file(unit.file, TripleParts::kKind);
  TripleWriter triples(file, 0, Codec::kZstd);
  std::uint64_t count = 0;
  if (range.begin != range.end) {
    RecordMerger(runs, range, limits).for_each([&](const Record& record) {
      triples.add({record[0], record[1], record[2]});
      ++count;
    });
  }
  triples.finish();
  file.commit(encode_varints({count}).view());
}

}  // namespace

PhasePlan plan_index_ranges(const Job& job) {
  PhasePlan plan{.memory = {2 * RecordMerger::kLeastMemory, 0, "the indexes"},
                 .make = [&job](const Unit& unit) {
                   write_index_ranges(job, job.indexes[unit.number], unit);
                 }};
  for (const TripleOrder order : job.indexes)
    plan.files.push_back(TripleParts(job, order).plan_path);
  return plan;
}

PhasePlan plan_index_parts(const Job& job) {
  if (job.indexes.empty()) return {};
  PhasePlan plan{.spent = index_run_files(job)};
  if (are_indexes_committed(job)) return plan;

  std::map<TripleOrder, std::vector<RecordRun>> runs;
  std::vector<std::pair<TripleOrder, std::size_t>> ranges;
  for (const TripleOrder order : job.indexes) {
    runs[order] = open_index_runs(job, order);
    const TripleParts parts(job, order);
    for (std::size_t number = 0, count = parts.count(); number < count; ++number) {
      plan.files.push_back(parts.files[number]);
      ranges.emplace_back(order, number);
    }
  }
  plan.memory = {kIndexWriterMemory + RecordMerger::kLeastMemory,
                 (2 * plan.spent.size() + ranges.size()) * kKiB, "the indexes",
                 kIndexWriterMemory + RecordMerger::ample_memory(job.budget, plan.spent.size())};
  plan.make = [&job, runs, ranges](const Unit& unit) {
    const auto [order, number] = ranges[unit.number];
    write_index_part(job, order, number, runs.at(order), unit);
  };
  return plan;
}

}  // namespace kognac::rewrite
