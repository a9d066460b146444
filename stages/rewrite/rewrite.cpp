#include "rewrite/rewrite.hpp"

#include <algorithm>

#include "rewrite/subject_ranges.hpp"
#include "rewrite/segment_sort.hpp"
#include "rewrite/triple_runs.hpp"
#include "storage/formats/assignment.hpp"
#include "storage/formats/triple_parts.hpp"

namespace kognac {
namespace {

std::vector<PageFile> sort_segments(const Job& job, const Segments& segments,
                                    const UnitFiles& files) {
  std::vector<PageFile> parts;
  for (std::size_t part = 0, count = AssignSummary::read(job).parts; part < count; ++part) {
    parts.emplace_back(DictionaryPart::files(job)[part], DictionaryPart::kKind);
  }
  std::size_t memory = 0;
  for (const Segment& segment : segments) {
    memory = std::max(memory, rewrite::segment_sort_memory(segment));
  }
  const WorkerPlan workers =
      job.budget.plan_workers(memory, segments.memory() + parts.size() * kKiB, "the segments");
  make_missing_units(job, files, segments.size(), workers.count, [&](std::size_t number) {
    rewrite::sort_segment(job, segments[number], number, parts, files[number]);
  });

  std::vector<PageFile> runs;
  for (std::size_t number = 0; number < segments.size(); ++number) {
    runs.emplace_back(files[number], rewrite::kTripleRunKind);
  }
  return runs;
}

}  // namespace

void run_rewrite(const Job& job) {
  const Segments segments(job);
  const UnitFiles runs(job, "rewrite", "run");
  if (!is_committed(TripleParts::plan_path(job)) ||
      !TripleParts::files(job).all_committed(TripleParts::count(job))) {
    rewrite::merge_runs(job, sort_segments(job, segments, runs));
  }
  for (std::size_t number = 0; number < segments.size(); ++number) remove_tree(runs[number]);
}

}  // namespace kognac
