#pragma once

#include <memory>
#include <span>
#include <vector>

#include "storage/extmem/record_run.hpp"

namespace kognac {

/// Merges any number of sorted runs of records. Equal records all stay.
class RecordMerger {
 public:
  /// What a merger needs at least, and what lets it merge so many runs at once in long reads.
  static constexpr std::size_t kLeastMemory = kMiB;
  static std::size_t ample_memory(const Budget& budget, std::size_t runs);

  RecordMerger(const std::vector<StoredRun>& runs, const MergeLimits& limits);
  RecordMerger(std::span<const RecordRun> runs, const RecordInterval& interval,
               const MergeLimits& limits);
  ~RecordMerger();

  /// How many records of all runs lie before the interval.
  std::uint64_t records_before() const { return records_before_; }

  /// Valid until the next call; empty at the end.
  std::span<const Record> next_batch();

  template <class Visit>
  void for_each(Visit visit) {
    for (auto batch = next_batch(); !batch.empty(); batch = next_batch()) {
      for (const Record& record : batch) visit(record);
    }
  }

 private:
  class Tree;

  std::uint64_t records_before_ = 0;
  std::unique_ptr<Tree> tree_;
};

/// Records that divide the runs into intervals of about `interval_records` records each, ascending
/// and without the two ends. They depend on the runs alone.
std::vector<Record> divide_runs(std::span<const RecordRun> runs, std::uint64_t interval_records,
                                const MergeLimits& limits);

/// About how many records the runs hold.
std::uint64_t records_in(std::span<const RecordRun> runs);

}  // namespace kognac
