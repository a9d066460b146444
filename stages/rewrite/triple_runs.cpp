#include "rewrite/triple_runs.hpp"

#include <algorithm>
#include <memory>

#include "rewrite/segment_sort.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/formats/assignment.hpp"
#include "storage/formats/key_ranges.hpp"
#include "storage/formats/segment_columns.hpp"
#include "storage/formats/triple_parts.hpp"

namespace kognac::rewrite {
namespace {

constexpr FileKind kTripleRunKind = "TRUN";

std::size_t run_writer_memory(const Job& job) {
  return PageWriter::memory(2) + RecordRunWriter::memory(job.budget.scratch_or(job.work));
}

void sort_group(const Job& job, const SegmentColumns& ids, const Unit& unit) {
  // A range of subjects takes several pages, however small tests make it.
  const auto page_triples = std::clamp<std::size_t>(job.budget.range_triples / 4, 2, kPageRecords);
  const std::size_t memory = unit.memory - run_writer_memory(job);
  PageWriter file(unit.file, kTripleRunKind);
  RecordRunWriter run(file, 0, ids.groups().size(unit.number),
                      MergeLimits::of(job.budget, memory, job.folder("rewrite")), page_triples);
  ids.for_each_segment(unit.number, "rewrite", memory,
                       [&](const Segment& segment, MappedArray<Id> its_ids) {
                         run.add_batch([&](RecordPageWriter& triples) {
                           sort_segment(job, segment, std::move(its_ids), triples);
                         });
                       });
  run.finish();
  file.commit();
}

}  // namespace

PhasePlan plan_triple_runs(const Job& job) {
  if (TripleParts(job).are_committed()) return {};
  const auto ids =
      std::make_shared<const SegmentColumns>(job, SortedTerms(job), DictionaryPart::files(job),
                                             DictionaryPart::kKind, DictionaryPart::kGroupIds);
  std::size_t least = std::max(ids->least_memory(), RecordMerger::kLeastMemory);
  for (const Segment& segment : ids->segments()) {
    least = std::max(least, segment_sort_memory(job.budget, segment));
  }
  const std::size_t writer = run_writer_memory(job);
  return {triple_run_files(job),
          {writer + least, ids->shared_memory(), "the segments",
           writer + RecordMerger::ample_memory(job.budget, ids->groups().largest())},
          [&job, ids](const Unit& unit) { sort_group(job, *ids, unit); }};
}

std::vector<fs::path> triple_run_files(const Job& job) {
  return UnitFiles(job, "rewrite", "run").first(KeyRanges(job, "sort").segment_groups().count);
}

std::vector<RecordRun> open_triple_runs(const Job& job) {
  std::vector<RecordRun> runs;
  for (const fs::path& path : triple_run_files(job)) {
    runs.emplace_back(PageFile(path, kTripleRunKind), 0);
  }
  return runs;
}

}  // namespace kognac::rewrite
