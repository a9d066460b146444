#include "result/export/output/sorted_records.hpp"

#include <malloc.h>

#include <algorithm>

#include "storage/extmem/record_sort.hpp"
#include "storage/formats/triple_pages.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLeastRunBytes = kMiB;

/// A merge of many runs leaves its small buffers in the heap, where they would count beside the
/// mapped buffer of the next sort.
void return_free_heap() {
#ifdef __GLIBC__
  ::malloc_trim(0);
#endif
}

}  // namespace

SortedRecords::Writer::Writer(SortedRecords& sorted, std::size_t memory)
    : sorted_(sorted), runs_(sorted.limits_.scratch) {
  return_free_heap();
  // Some memory is left for what the heap does not give back.
  const std::size_t spare = memory - std::min(memory, sorted.least_memory());
  buffer_ = MappedArray<Record>((kLeastRunBytes + spare - spare / 8) / sizeof(Record));
}

void SortedRecords::Writer::write_run() {
  const std::span<Record> records = buffer_.first(std::exchange(size_, 0));
  sort_records<3>(records);
  const auto write = [&](PageWriter& file, unsigned section) {
    RecordRunWriter run(file, section, 1, sorted_.limits_);
    run.add_batch([&](RecordPageWriter& pages) {
      for (const Record& record : records) pages.add(record);
    });
    run.finish();
  };
  runs_.add(write, kRecordRunSections);
}

void SortedRecords::Writer::finish() {
  if (size_ > 0) write_run();
  buffer_ = {};
  const std::vector<StoredRun> sections = runs_.finish();
  const std::lock_guard lock(sorted_.mutex_);
  for (std::size_t first = 0; first < sections.size(); first += kRecordRunSections) {
    sorted_.runs_.emplace_back(sections[first].file, sections[first].section);
  }
}

SortedRecords::SortedRecords(ExportJob& job)
    : limits_(MergeLimits::of(job.budget, RecordMerger::kLeastMemory, job.folder.scratch())) {
  return_free_heap();
}

void SortedRecords::clear() {
  runs_.clear();
  return_free_heap();
}

std::size_t SortedRecords::least_memory() const {
  return kLeastRunBytes + kRecordSortOverhead + RecordRunWriter::memory(limits_.scratch);
}

MergeLimits SortedRecords::limits_within(std::size_t memory) const {
  MergeLimits limits = limits_;
  limits.memory = memory;
  return limits;
}

std::vector<RecordInterval> SortedRecords::divide(std::size_t count, std::size_t memory) const {
  std::vector<Record> bounds =
      divide_runs(runs_, divide_up(records_in(runs_), count), limits_within(memory));
  for (Record& bound : bounds) bound = {bound[0]};
  bounds.erase(std::unique(bounds.begin(), bounds.end()), bounds.end());
  return intervals_around(bounds);
}

std::vector<RecordInterval> intervals_around(std::span<const Record> bounds) {
  std::vector<RecordInterval> intervals(1);
  for (const Record& bound : bounds) {
    intervals.back().end = bound;
    intervals.push_back({.begin = bound});
  }
  return intervals;
}

void visit_slice_of_triples(const Result::Files& files, std::size_t slice, std::size_t slices,
                            const std::function<void(std::span<const Triple>)>& visit) {
  const std::uint64_t pages = files.triples.pages(0);
  const std::uint64_t first = pages * slice / slices;
  TripleReader reader(files.triples, 0, first);
  for (std::uint64_t page = first; page < pages * (slice + 1) / slices; ++page) {
    visit(reader.next_page());
  }
}

}  // namespace kognac
