#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "result/export/output/export_job.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/mapped_array.hpp"

namespace kognac {

/// A sort whose both halves are parallel: workers first write runs side by side, and then each
/// merges one interval of them all.
class SortedRecords {
 public:
  /// Takes one worker's records.
  class Writer {
   public:
    Writer(SortedRecords& sorted, std::size_t memory);

    void push(const Record& record) {
      if (size_ == buffer_.size()) write_run();
      buffer_[size_++] = record;
    }

    void finish();

   private:
    void write_run();

    SortedRecords& sorted_;
    ScratchRuns runs_;
    MappedArray<Record> buffer_;
    std::size_t size_ = 0;
  };

  explicit SortedRecords(ExportJob& job);

  /// What a `Writer` needs, and more than a merger does.
  std::size_t least_memory() const;

  // The rest is for when all writers have finished.

  /// About `count` intervals of like size. Records with the same first word stay in one.
  std::vector<RecordInterval> divide(std::size_t count, std::size_t memory) const;

  RecordMerger merge(const RecordInterval& interval, std::size_t memory) const {
    return {runs_, interval, limits_within(memory)};
  }

  /// Gives the scratch space back, and the memory that the merges used.
  void clear();

 private:
  MergeLimits limits_within(std::size_t memory) const;

  MergeLimits limits_;
  std::mutex mutex_;
  std::vector<RecordRun> runs_;
};

/// The intervals before, between and after ascending `bounds`.
std::vector<RecordInterval> intervals_around(std::span<const Record> bounds);

/// Visits, in order and a page at a time, one of `slices` even slices of the triples.
void visit_slice_of_triples(const Result::Files& files, std::size_t slice, std::size_t slices,
                            const std::function<void(std::span<const Triple>)>& visit);

}  // namespace kognac
