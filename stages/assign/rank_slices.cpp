#include "assign/rank_slices.hpp"

#include <algorithm>

#include "kognac/result.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/formats/assignment.hpp"

namespace kognac::assign {
namespace {

/// Terms that are neighbours in byte order mostly have neighbouring IDs, so what is sorted is
/// runs: a first ID, then a first rank and a length in one word.
constexpr unsigned kRunLengthBits = 12;
constexpr std::uint64_t kLongestRun = (1U << kRunLengthBits) - 1;

void push_runs(const NumberedRange& range, IdRange wanted, RecordSorter<2>& runs) {
  ColumnReader ids(range.ids, range.ids_section);
  Id first_id = 0;
  std::uint64_t length = 0;
  const auto end_run_before = [&](std::uint64_t rank) {
    if (length > 0) runs.push({first_id, (rank - length) << kRunLengthBits | length});
    length = 0;
  };
  const std::uint64_t end = range.first_rank + range.size;
  for (std::uint64_t rank = range.first_rank; rank < end; ++rank) {
    const Id id = ids.next();
    const bool is_wanted = id >= wanted.begin && id < wanted.end;
    if (!is_wanted || id != first_id + length || length == kLongestRun) {
      end_run_before(rank);
      first_id = id;
    }
    if (is_wanted) ++length;
  }
  end_run_before(end);
}

}  // namespace

std::size_t write_rank_slices(const Job& job, const Numbering& numbering) {
  const WorkerPlan workers =
      job.budget.plan_workers(2 * RecordSorter<2>::kLeastMemory, kMiB, "the IDs");
  const std::size_t slices = std::min<std::size_t>(workers.count, numbering.ranges.size());
  const std::uint64_t slice_ids = round_up(divide_up(numbering.terms(), slices), kLookupRows);
  const UnitFiles files = RankSlice::files(job, slices);
  make_missing_units(job, files, slices, workers.count, [&](std::size_t slice) {
    RecordSorter<2> runs(job.folder("assign"), workers.memory_each - kMiB);
    const Id first = job.first_id + slice * slice_ids;
    for (const NumberedRange& range : numbering.ranges) {
      push_runs(range, {first, first + slice_ids}, runs);
    }
    PageWriter file(files[slice], RankSlice::kKind);
    ColumnWriter ranks(file, 0, kLookupRows);
    while (const auto* run = runs.next()) {
      const std::uint64_t first_rank = (*run)[1] >> kRunLengthBits;
      const std::uint64_t length = (*run)[1] & kLongestRun;
      for (std::uint64_t step = 0; step < length; ++step) ranks.add(first_rank + step);
    }
    ranks.finish();
    file.commit();
  });
  return slices;
}

}  // namespace kognac::assign
