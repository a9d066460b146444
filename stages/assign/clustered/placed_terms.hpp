#pragma once

#include "assign/clustered/runs.hpp"

namespace kognac::assign {

/// The terms that the typed layout has put in an order of its own, and that are so neither nodes
/// nor leaves. Under the clustered layout there are none.
class PlacedTerms {
 public:
  /// Each has the terms that follow those of the one before.
  static std::vector<fs::path> files(const Job& job, const SortedTerms& sorted) {
    return run_files(job, sorted, "places");
  }

  /// `by_rank` has `size` records of a rank and a place, which counts from 0 in each file.
  static void commit(const fs::path& path, const SortedTerms& sorted, Sorter& by_rank,
                     std::uint64_t size) {
    commit_run(path, sorted, by_rank, encode_varints({size}).view());
  }

  PlacedTerms(const Job& job, const SortedTerms& sorted)
      : runs_(job.encoding.layout == Layout::kTyped ? files(job, sorted)
                                                    : std::vector<fs::path>()) {
    for (const RecordRun& run : runs_) {
      first_places_.push_back(size_);
      size_ += run.records().file.metadata().varint();
    }
  }

  std::uint64_t size() const { return size_; }

  /// Calls `visit(row, place)` for those of `range`, with the place among them all.
  template <class Visit>
  void for_each_in(const SortedRange& range, Visit visit) const {
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      for_each_in_run(runs_[run], range, [&](const Record& record) {
        visit(record[0] - range.first_rank, first_places_[run] + record[1]);
      });
    }
  }

 private:
  Runs runs_;
  std::vector<std::uint64_t> first_places_;
  std::uint64_t size_ = 0;
};

}  // namespace kognac::assign
