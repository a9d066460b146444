#include "rewrite/subject_ranges.hpp"

#include <algorithm>

#include "rewrite/triple_runs.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/extmem/tiered_merge.hpp"
#include "storage/formats/triple_parts.hpp"

namespace kognac::rewrite {
namespace {

constexpr Id kNoSubjectBound = UINT64_MAX;

struct TripleSpill {
  static void write(const fs::path& path,
                    const std::vector<std::unique_ptr<TripleCursor>>& cursors) {
    TripleRunWriter run(path);
    merge_cursors(cursors, [&](const TripleCursor& cursor) { run.add(cursor.key()); });
    run.finish().commit_scratch();
  }

  static std::unique_ptr<TripleCursor> open(const fs::path& path) {
    return std::make_unique<TripleCursor>(PageFile(path, kTripleRunKind),
                                          IdRange{0, kNoSubjectBound});
  }
};

/// The first subjects of the runs' pages are an even sample of all subjects.
void plan_subject_ranges(const Job& job, const std::vector<PageFile>& runs) {
  RecordSorter<2> sample(job.folder("rewrite"), job.budget.usable / 2);
  std::uint64_t pages = 0;
  for (const PageFile& run : runs) {
    for_each_first_subject(run, [&](Id subject) { sample.push({subject_zone(subject), 0}); });
    pages += run.pages(0);
  }
  const std::uint64_t target =
      job.budget.unit_size(pages * kRunPageTriples, job.budget.range_triples);

  std::vector<Id> first_subjects{0};
  std::uint64_t triples_in_range = 0;
  while (const auto* page = sample.next()) {
    if (triples_in_range >= target && (*page)[0] != first_subjects.back()) {
      first_subjects.push_back((*page)[0]);
      triples_in_range = 0;
    }
    triples_in_range += kRunPageTriples;
  }
  PageWriter file(TripleParts::plan_path(job), TripleParts::kPlanKind);
  write_column(file, 0, first_subjects);
  file.commit(encode_varints({first_subjects.size()}).view());
}

void merge_range(const std::vector<PageFile>& runs, IdRange subjects, const MergeLimits& limits,
                 const fs::path& path) {
  PageWriter file(path, TripleParts::kKind);
  TripleWriter triples(file, 0, Codec::kZstd);
  std::uint64_t count = 0;
  Triple last{kNoSubjectBound};
  merge_in_tiers<TripleSpill>(
      runs.size(), [](std::size_t /*run*/) { return TripleCursor::kMemory; },
      [&](std::size_t run) { return std::make_unique<TripleCursor>(runs[run], subjects); }, limits,
      [&](const TripleCursor& cursor) {
        const Triple& triple = cursor.key();
        if (triple == last) return;
        if (subject_zone(triple.subject) != subject_zone(last.subject)) triples.finish();
        triples.add(triple);
        last = triple;
        ++count;
      });
  triples.finish();
  file.commit(encode_varints({count}).view());
}

}  // namespace

void merge_runs(const Job& job, const std::vector<PageFile>& runs) {
  if (!is_committed(TripleParts::plan_path(job))) plan_subject_ranges(job, runs);
  const PageFile plan(TripleParts::plan_path(job), TripleParts::kPlanKind);
  const std::size_t ranges = TripleParts::count(job);

  // A worker with too little for a wide merge would be slower than none.
  constexpr std::size_t kWriters = 2 * kMiB;
  const std::size_t wide_merge = std::min<std::size_t>(runs.size(), 256) * TripleCursor::kMemory;
  const WorkerPlan workers =
      job.budget.plan_workers(kWriters + wide_merge, runs.size() * 2 * kKiB, "the triples");
  const UnitFiles files = TripleParts::files(job);
  make_missing_units(job, files, ranges, workers.count, [&](std::size_t range) {
    ColumnReader bounds(plan, 0, range);
    const IdRange subjects{bounds.next(), range + 1 < ranges ? bounds.next() : kNoSubjectBound};
    merge_range(runs, subjects,
                {workers.memory_each - kWriters, job.budget.merge_fan_in, files[range]},
                files[range]);
  });
}

}  // namespace kognac::rewrite
