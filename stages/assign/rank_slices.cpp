#include "assign/rank_slices.hpp"

#include <algorithm>
#include <bit>

#include "kognac/result.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/formats/assignment.hpp"

namespace kognac::assign {
namespace {

// Terms that are neighbours in byte order mostly have neighbouring IDs, so what is sorted is
// streaks of such terms: a first ID, a length and a first rank. None crosses the end of a slice.
constexpr FileKind kStreaksKind = "STRK";
constexpr unsigned kStreakLengthBits = 12;
constexpr std::uint64_t kLongestStreak = (1U << kStreakLengthBits) - 1;

UnitFiles streak_files(const Job& job) { return {job, "assign", "streaks"}; }

/// A power of two, and whole pages.
std::uint64_t ids_per_slice(const SortedTerms& sorted) {
  return std::bit_ceil(std::max(2 * sorted.largest_range(), kLookupRows));
}

/// Counts IDs from 0, and packs the rank and the length into one word.
void push_streaks(const NumberedRange& range, Id first_id, std::uint64_t slice_ids,
                  RecordSorter<2>& streaks) {
  ColumnReader ids(range.ids, range.ids_section);
  Id start = 0;
  std::uint64_t length = 0;
  const auto end_streak_before = [&](std::uint64_t rank) {
    if (length > 0) streaks.push({start, (rank - length) << kStreakLengthBits | length});
    length = 0;
  };
  const std::uint64_t end = range.first_rank + range.size;
  for (std::uint64_t rank = range.first_rank; rank < end; ++rank, ++length) {
    const Id id = ids.next() - first_id;
    if (id != start + length || length == kLongestStreak || (id & (slice_ids - 1)) == 0) {
      end_streak_before(rank);
      start = id;
    }
  }
  end_streak_before(end);
}

void commit_streaks(RecordSorter<2>& streaks, const fs::path& path) {
  PageWriter file(path, kStreaksKind);
  RecordRunWriter run(file, 0, 1, {});
  run.add_batch([&](RecordPageWriter& records) {
    while (const auto* streak = streaks.next()) {
      const auto [start, packed] = *streak;
      records.add({start, packed & kLongestStreak, packed >> kStreakLengthBits});
    }
  });
  run.finish();
  file.commit();
}

void commit_rank_slice(RecordMerger& streaks, const fs::path& path) {
  PageWriter file(path, RankSlice::kKind);
  ColumnWriter ranks(file, 0, kLookupRows);
  streaks.for_each([&](const Record& streak) {
    const auto [start, length, first_rank] = streak;
    for (std::uint64_t step = 0; step < length; ++step) ranks.add(first_rank + step);
  });
  ranks.finish();
  file.commit();
}

}  // namespace

std::size_t count_rank_slices(const SortedTerms& sorted, const Numbering& numbering) {
  return divide_up(numbering.terms(), ids_per_slice(sorted));
}

PhasePlan plan_rank_runs(const Job& job) {
  const SortedTerms sorted(job);
  const Numbering numbering = Numbering::final(job, sorted);
  if (RankSlice::files(job).all_committed(count_rank_slices(sorted, numbering))) return {};
  const Groups groups = sorted.range_groups;
  const std::uint64_t slice_ids = ids_per_slice(sorted);
  constexpr std::size_t kFiles = PageWriter::memory(2) + 256 * kKiB;
  return {streak_files(job).first(groups.count),
          {RecordSorter<2>::kLeastMemory + kFiles, sorted.memory(), "the IDs"},
          [=, &job](const Unit& unit) {
            RecordSorter<2> streaks(job.budget.scratch_or(job.folder("assign")),
                                    unit.memory - kFiles);
            for (auto range = groups.first(unit.number); range < groups.end(unit.number); ++range) {
              push_streaks(numbering.ranges[range], job.first_id, slice_ids, streaks);
            }
            commit_streaks(streaks, unit.file);
          }};
}

PhasePlan plan_rank_slices(const Job& job) {
  const SortedTerms sorted(job);
  const std::size_t slices = count_rank_slices(sorted, Numbering::final(job, sorted));
  const std::vector<fs::path> run_files = streak_files(job).first(sorted.range_groups.count);
  if (RankSlice::files(job).all_committed(slices)) return {.spent = run_files};

  std::vector<RecordRun> runs;
  runs.reserve(run_files.size());
  for (const fs::path& path : run_files) runs.emplace_back(PageFile(path, kStreaksKind), 0);
  const std::uint64_t slice_ids = ids_per_slice(sorted);
  constexpr std::size_t kFile = PageWriter::memory(1);
  return {RankSlice::files(job).first(slices),
          {kFile + RecordMerger::kLeastMemory, sorted.memory(), "the IDs",
           kFile + RecordMerger::ample_memory(job.budget, runs.size())},
          [=, &job](const Unit& unit) {
            RecordMerger streaks(
                runs, {{unit.number * slice_ids}, {(unit.number + 1) * slice_ids}},
                MergeLimits::of(job.budget, unit.memory - kFile, job.folder("assign")));
            commit_rank_slice(streaks, unit.file);
          },
          run_files};
}

}  // namespace kognac::assign
