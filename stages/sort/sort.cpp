#include "sort/sort.hpp"

#include "sort/range_writer.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/key_ranges.hpp"

namespace kognac {

void run_sort(const Job& job) {
  const Segments segments(job);
  const FrequentTerms frequent(job);
  std::vector<PageFile> annotations;
  for (std::size_t segment = 0; segment < segments.size(); ++segment) {
    annotations.emplace_back(Annotations::files(job)[segment], Annotations::kKind);
  }
  const KeyRanges ranges = KeyRanges::plan(job, "sort", segments);

  const std::size_t writer_memory =
      job.budget.range_terms * sort::RangeWriter::kBytesPerOccurrence +
      term_reader_memory(segments.most(&Segment::longest_term)) + segments.size() * 128 + kMiB;
  const WorkerPlan workers = job.budget.plan_workers(
      writer_memory + TermMerge::least_memory(segments), segments.memory(), "the terms");
  const UnitFiles files = SortedRange::files(job);
  make_missing_units(job, files, ranges.size(), workers.count, [&](std::size_t range) {
    const MergeLimits limits{workers.memory_each - writer_memory, job.budget.merge_fan_in,
                             files[range]};
    const TermMerge merge{segments, kSegmentTerms, limits, ranges[range], annotations};
    sort::RangeWriter writer(job, files[range], segments.size(), frequent, merge.range);
    merge.run([&](std::string_view term, auto occurrences) { writer.add(term, occurrences); });
    writer.commit();
  });
}

}  // namespace kognac
