#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "storage/extmem/merge_limits.hpp"
#include "storage/extmem/record_pages.hpp"
#include "storage/extmem/scratch_runs.hpp"

// A record run is a sorted list of records, of which any interval can be read alone. It is how one
// phase hands records to the next: each unit of the first commits a run, and each unit of the
// second merges one interval of all the runs. Its sections are the records; the first record of
// each of their pages, as an index; and one page with the first record of each page of the index.

namespace kognac {

inline constexpr unsigned kRecordRunSections = 3;

/// The records from `begin` up to, but without, `end`. No record's first word is 2^64 - 1.
struct RecordInterval {
  Record begin{};
  Record end{~std::uint64_t{0}};
};

/// Writes a run from one or more sorted batches, which it merges through scratch.
class RecordRunWriter {
 public:
  using WriteBatch = std::function<void(RecordPageWriter&)>;

  /// What it holds until `finish`, beside its file.
  static std::size_t memory(const ScratchFolders& scratch) {
    return 3 * RecordPageWriter::kMemory + ScratchRuns::memory(scratch);
  }

  /// The caller will add `batches` batches. Only `finish` uses the memory of `limits`.
  RecordRunWriter(PageWriter& file, unsigned section, std::size_t batches, MergeLimits limits,
                  std::size_t page_records = kPageRecords);

  /// `write` adds records in order.
  void add_batch(const WriteBatch& write);
  void finish();

 private:
  PageWriter& file_;
  unsigned section_;
  MergeLimits limits_;
  std::optional<ScratchRuns> batches_;
  ByteBuffer top_;
  RecordPageWriter index_;
  RecordPageWriter records_;
};

/// A committed run. Cheap to copy, and safe from many threads.
class RecordRun {
 public:
  RecordRun(PageFile file, unsigned section);

  StoredRun records() const { return {file_, section_}; }
  /// An even sample of the records, in order.
  StoredRun index() const { return {file_, section_ + 1}; }

  std::uint64_t pages() const { return file_.pages(section_); }
  std::size_t page_records() const { return page_records_; }

  /// How many pages start before `bound`.
  std::uint64_t pages_before(const Record& bound) const;

 private:
  PageFile file_;
  unsigned section_;
  std::size_t page_records_ = 0;
  std::vector<Record> top_;
};

/// Stands on one record of a run at a time.
class RecordCursor {
 public:
  /// What it holds beside a `PageCursor`.
  static constexpr std::size_t kMemory = RecordPageWriter::kMemory;

  RecordCursor(const StoredRun& run, std::size_t read_ahead);
  RecordCursor(const RecordRun& run, const RecordInterval& interval, std::size_t read_ahead);

  /// How many records of the run lie before the interval.
  std::uint64_t records_before() const { return records_before_; }

  bool at_end() const { return next_ == end_; }
  const Record& record() const { return *next_; }

  void advance() {
    if (++next_ == end_) turn_page();
  }

 private:
  void turn_page();

  RecordInterval interval_;
  std::uint64_t next_page_;
  std::uint64_t end_page_;
  std::uint64_t records_before_;
  PageCursor pages_;
  std::vector<Record> page_;
  const Record* next_ = nullptr;
  const Record* end_ = nullptr;
};

}  // namespace kognac
