#include "rewrite/subject_ranges.hpp"

#include "rewrite/triple_runs.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/formats/triple_parts.hpp"

namespace kognac::rewrite {
namespace {

constexpr Id kNoSubject = UINT64_MAX;

/// The file, its open page of triples, and zstd's state.
constexpr std::size_t kPartWriterMemory = 2 * kMiB;

void write_subject_ranges(const Job& job, const Unit& unit) {
  const std::vector<RecordRun> runs = open_triple_runs(job);
  const std::uint64_t target = Budget::unit_size(records_in(runs), job.budget.range_triples);
  const auto limits = MergeLimits::of(job.budget, unit.memory / 2, job.folder("rewrite"));
  std::vector<Id> first_subjects{0};
  for (const Record& bound : divide_runs(runs, target, limits)) {
    const Id zone = subject_zone(bound[0]);
    if (zone != first_subjects.back()) first_subjects.push_back(zone);
  }
  PageWriter file(unit.file, TripleParts::kPlanKind);
  write_column(file, 0, first_subjects);
  file.commit(encode_varints({first_subjects.size()}).view());
}

void write_triple_part(RecordMerger& merger, const fs::path& path) {
  PageWriter file(path, TripleParts::kKind);
  TripleWriter triples(file, 0, Codec::kZstd);
  std::uint64_t count = 0;
  Triple last{kNoSubject};
  merger.for_each([&](const Record& record) {
    const Triple triple{record[0], record[1], record[2]};
    const Id differing = (triple.subject ^ last.subject) | (triple.predicate ^ last.predicate) |
                         (triple.object ^ last.object);
    if (differing == 0) return;
    if (subject_zone(triple.subject) != subject_zone(last.subject)) triples.finish();
    triples.add(triple);
    last = triple;
    ++count;
  });
  triples.finish();
  file.commit(encode_varints({count}).view());
}

}  // namespace

PhasePlan plan_subject_ranges(const Job& job) {
  return {{TripleParts(job).plan_path},
          {2 * RecordMerger::kLeastMemory, 0, "the triples"},
          [&job](const Unit& unit) { write_subject_ranges(job, unit); }};
}

PhasePlan plan_triple_parts(const Job& job) {
  if (TripleParts(job).are_committed()) return {.spent = triple_run_files(job)};
  const std::vector<RecordRun> runs = open_triple_runs(job);
  const PageFile plan(TripleParts(job).plan_path, TripleParts::kPlanKind);
  const std::size_t ranges = TripleParts(job).count();
  return {TripleParts(job).files.first(ranges),
          {kPartWriterMemory + RecordMerger::kLeastMemory, (runs.size() + ranges) * kKiB,
           "the triples", kPartWriterMemory + RecordMerger::ample_memory(job.budget, runs.size())},
          [=, &job](const Unit& unit) {
            ColumnReader bounds(plan, 0, unit.number);
            const RecordInterval subjects{{bounds.next()},
                                          {unit.number + 1 < ranges ? bounds.next() : kNoSubject}};
            RecordMerger merger(runs, subjects,
                                MergeLimits::of(job.budget, unit.memory - kPartWriterMemory,
                                                job.folder("rewrite")));
            write_triple_part(merger, unit.file);
          },
          triple_run_files(job)};
}

}  // namespace kognac::rewrite
