#include "rewrite/index_runs.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "storage/extmem/radix_sort.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/formats/triple_parts.hpp"
#include "storage/mapped_array.hpp"
#include "storage/work/groups.hpp"

namespace kognac::rewrite {
namespace {

constexpr FileKind kIndexRunKind = "IRUN";
constexpr std::size_t kLargestIndexBatch = std::size_t{1} << 24U;

unsigned section_of(TripleOrder order) {
  return order == TripleOrder::kPos ? 0 : kRecordRunSections;
}

Groups groups_of_parts(const Job& job) {
  return Groups::of(TripleParts(job).count(), job.budget.merge_fan_in);
}

std::size_t memory_beside_batch(const Job& job) {
  return PageWriter::memory(4) + 2 * RecordRunWriter::memory(job.budget.scratch_or(job.work)) +
         kMiB;
}

using RunWriters = std::map<TripleOrder, RecordRunWriter>;

// The triples come in (s, p, o) order. A stable sort by object turns that into (o, s, p), and
// another by predicate that into (p, o, s).
void add_sorted_batch(std::span<Triple> triples, Triple* scratch, RunWriters& runs) {
  const auto add_to = [&](TripleOrder order) {
    runs.at(order).add_batch([&](RecordPageWriter& records) {
      for (const Triple& triple : triples) {
        const auto [first, second, third] = rotated(triple, order);
        records.add({first, second, third});
      }
    });
  };
  radix_sort(triples, scratch, [](const Triple& triple) { return triple.object; });
  if (runs.contains(TripleOrder::kOsp)) add_to(TripleOrder::kOsp);
  if (!runs.contains(TripleOrder::kPos)) return;
  radix_sort(triples, scratch, [](const Triple& triple) { return triple.predicate; });
  add_to(TripleOrder::kPos);
}

void sort_parts(const Job& job, std::span<const PageFile> parts, const Unit& unit) {
  std::uint64_t total = 0;
  for (const PageFile& part : parts) total += part.metadata().varint();
  const std::size_t memory = unit.memory - memory_beside_batch(job);
  const std::size_t most =
      std::min({memory / (2 * sizeof(Triple)), kLargestIndexBatch, job.budget.range_triples * 2});
  const std::size_t batches = std::max<std::size_t>(divide_up(total, most), 1);

  PageWriter file(unit.file, kIndexRunKind);
  RunWriters runs;
  for (const TripleOrder order : job.indexes) {
    runs.try_emplace(order, file, section_of(order), batches,
                     MergeLimits::of(job.budget, memory, job.folder("rewrite")),
                     std::clamp<std::size_t>(job.budget.range_triples / 4, 2, kPageRecords));
  }
  {
    const MappedArray<Triple> batch(divide_up(total, batches));
    const MappedArray<Triple> scratch(batch.size());
    std::size_t size = 0;
    for (const PageFile& part : parts) {
      for_each_triple(part, 0, [&](const Triple& triple) {
        if (size == batch.size())
          add_sorted_batch(batch.first(std::exchange(size, 0)), scratch.data(), runs);
        batch[size++] = triple;
      });
    }
    add_sorted_batch(batch.first(size), scratch.data(), runs);
  }
  for (auto& [order, run] : runs) run.finish();
  file.commit();
}

}  // namespace

bool are_indexes_committed(const Job& job) {
  return std::ranges::all_of(
      job.indexes, [&](TripleOrder order) { return TripleParts(job, order).are_committed(); });
}

PhasePlan plan_index_runs(const Job& job) {
  if (are_indexes_committed(job)) return {};
  const Groups groups = groups_of_parts(job);
  return {index_run_files(job),
          {memory_beside_batch(job) + 4 * RecordMerger::kLeastMemory, groups.items * kKiB,
           "the indexes"},
          [&job, groups, parts = TripleParts(job).open()](const Unit& unit) {
            sort_parts(
                job, std::span(parts).subspan(groups.first(unit.number), groups.size(unit.number)),
                unit);
          }};
}

std::vector<fs::path> index_run_files(const Job& job) {
  return UnitFiles(job, "rewrite", "index-run").first(groups_of_parts(job).count);
}

std::vector<RecordRun> open_index_runs(const Job& job, TripleOrder order) {
  std::vector<RecordRun> runs;
  for (const fs::path& path : index_run_files(job))
    runs.emplace_back(PageFile(path, kIndexRunKind), section_of(order));
  return runs;
}

}  // namespace kognac::rewrite
