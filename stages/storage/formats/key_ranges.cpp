#include "storage/formats/key_ranges.hpp"

#include <algorithm>

#include "storage/work/unit_files.hpp"

namespace kognac {
namespace {

constexpr FileKind kKeyRangesKind = "KEYS";

fs::path key_ranges_path(const Job& job, std::string_view stage) {
  return job.folder(stage) / "ranges.kog";
}

/// The indexes of the segments' runs are a sample of the terms that says how many lie between.
void write_key_ranges(const Job& job, const fs::path& path, const Segments& segments) {
  const Budget& budget = job.budget;
  const std::uint64_t target =
      budget.unit_size(segments.total(&Segment::terms), budget.range_terms);
  const WorkerPlan workers =
      budget.plan_workers(TermMerge::least_memory(segments), segments.memory(), "the terms");

  PageWriter file(path, kKeyRangesKind);
  std::vector<std::uint64_t> passed(segments.size());
  std::uint64_t terms_in_range = 0;
  const TermMerge indexes{
      segments, kSegmentTerms.index(), {workers.memory_each, budget.merge_fan_in, path}};
  indexes.run([&](std::string_view key, std::span<const Occurrence> pages) {
    for (const auto& [segment, page_and_position] : pages) {
      const std::uint64_t position = std::max(page_and_position[1], passed[segment]);
      terms_in_range += position - std::exchange(passed[segment], position);
    }
    if (terms_in_range < target) return;
    file.add(0, Codec::kNone, key);
    terms_in_range = 0;
  });
  file.commit();
}

}  // namespace

KeyRanges KeyRanges::plan(const Job& job, std::string_view stage, const Segments& segments) {
  const fs::path path = key_ranges_path(job, stage);
  if (!is_committed(path)) write_key_ranges(job, path, segments);
  return {job, stage};
}

KeyRanges::KeyRanges(const Job& job, std::string_view stage)
    : file_(key_ranges_path(job, stage), kKeyRangesKind) {}

KeyRange KeyRanges::operator[](std::size_t range) const {
  PageCursor keys(file_, 0);
  KeyRange bounds;
  if (range > 0) bounds.first = keys.read(range - 1);
  if (range < keys.pages()) bounds.end = keys.read(range);
  return bounds;
}

}  // namespace kognac
