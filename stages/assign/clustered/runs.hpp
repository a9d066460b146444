#pragma once

#include <functional>
#include <span>
#include <vector>

#include "assign/clustered/record_page.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/formats/sorted_terms.hpp"

// How the steps of the clustered layout hand records on. Each unit of one step commits a sorted
// run, and each unit of the next reads one interval from all the runs.

namespace kognac::assign {

using Sorter = RecordSorter<3>;

inline constexpr FileKind kRunKind = "CRUN";
inline constexpr Record kAfterAllRecords{~std::uint64_t{0}};

/// Writes a run as two sections: the records, then the first record of each page.
class RunWriter {
 public:
  RunWriter(PageWriter& file, unsigned section, std::size_t page_records)
      : records_(file, section), index_(file, section + 1), page_records_(page_records) {}

  void add(const Record& record) {
    if (records_.size() == 0) add_to(index_, record);
    add_to(records_, record);
  }

  void finish();

 private:
  void add_to(RecordPageWriter& pages, const Record& record) const {
    pages.add(record);
    if (pages.size() == page_records_) pages.end_page();
  }

  RecordPageWriter records_;
  RecordPageWriter index_;
  std::size_t page_records_;
};

/// Small enough to divide the runs evenly. It depends on sort's output alone, so that a resumed
/// run finds the same intervals.
std::size_t records_per_page(const SortedTerms& sorted);

/// Commits a file whose one run is all that `sorter` holds.
void commit_run(const fs::path& path, const SortedTerms& sorted, Sorter& sorter);

/// The runs of one step, which has a unit for each of sort's ranges. Safe from many threads.
class Runs {
 public:
  Runs(const UnitFiles& files, const SortedTerms& sorted, unsigned section = 0);

  const std::vector<PageFile>& files() const { return files_; }

  /// Visits the records from `begin` up to `end`, run by run. Returns how many lie before them.
  std::uint64_t read(const Record& begin, const Record& end,
                     const std::function<void(std::span<const Record>)>& visit) const;

  /// Visits the records whose first word is a rank of `range`.
  void read(const SortedRange& range,
            const std::function<void(std::span<const Record>)>& visit) const;

  /// The bounds of as many intervals as there are runs, with about as many records in each.
  std::vector<Record> divide(const fs::path& scratch, std::size_t memory) const;

 private:
  std::vector<PageFile> files_;
  unsigned section_;
  std::size_t page_records_;
};

}  // namespace kognac::assign
