#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "storage/extmem/record_run.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/formats/sorted_terms.hpp"

// How the phases of a layout hand records on: as record runs in assign's folder.

namespace kognac::assign {

using Sorter = RecordSorter<3>;

inline constexpr FileKind kRunKind = "CRUN";

/// What a unit holds for its files, beside its own arrays and sorters.
inline constexpr std::size_t kRunFileMemory = 2 * kMiB;

/// Visits the records whose first word is a rank of `range`.
template <class Visit>
void for_each_in_run(const RecordRun& run, const SortedRange& range, Visit visit) {
  constexpr std::size_t kReadAhead = 128 * kKiB;
  const RecordInterval ranks{{range.first_rank}, {range.first_rank + range.size}};
  for (RecordCursor at(run, ranks, kReadAhead); !at.at_end(); at.advance()) visit(at.record());
}

/// The runs that one phase left.
struct Runs : std::vector<RecordRun> {
  explicit Runs(const std::vector<fs::path>& files, unsigned section = 0);

  template <class Visit>
  void for_each_in(const SortedRange& range, Visit visit) const {
    for (const RecordRun& run : *this) for_each_in_run(run, range, visit);
  }
};

/// The files of a phase that has a unit for each of sort's `range_groups`.
std::vector<fs::path> run_files(const Job& job, const SortedTerms& sorted, std::string_view name);

/// Small enough to divide the runs evenly. It depends on sort's output alone, so that a resumed
/// run finds the same intervals.
std::size_t records_per_page(const SortedTerms& sorted);

/// Commits a file whose one run is all that `sorter` holds.
void commit_run(const fs::path& path, const SortedTerms& sorted, Sorter& sorter,
                std::string_view metadata = {});

}  // namespace kognac::assign
