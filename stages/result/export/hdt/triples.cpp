#include "result/export/hdt/triples.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "storage/parallel.hpp"

namespace kognac::hdt {
namespace {

/// Calls `visit` with each record and the one after it. After the last comes one of zeros, and no
/// term has that number.
template <class Visit>
void for_each_with_next(RecordMerger& merger, Visit visit) {
  Record last{};
  merger.for_each([&](const Record& record) {
    if (last[0] != 0) visit(last, record);
    last = record;
  });
  if (last[0] != 0) visit(last, Record{});
}

}  // namespace

BitmapTriples::BitmapTriples(ExportJob& job, const WorkerPlan& plan, const Counts& counts)
    : job_(job),
      plan_(plan),
      counts_(counts),
      scratch_(job.budget.scratch_or(job.folder.scratch())),
      by_object_(job),
      by_predicate_(job) {}

std::vector<RecordInterval> BitmapTriples::divide(const SortedRecords& records) const {
  return records.divide(2 * plan_.count, plan_.memory_each);
}

void BitmapTriples::write(const SortedRecords& triples, HdtFile& file) {
  const std::vector<RecordInterval> intervals = divide(triples);
  PackedParts y = make_parts(intervals.size(), scratch_, counts_.predicates);
  PackedParts z = make_parts(intervals.size(), scratch_, counts_.objects);
  PackedParts y_ends = make_parts(intervals.size(), scratch_, 1);
  PackedParts z_ends = make_parts(intervals.size(), scratch_, 1);
  starts_.resize(intervals.size());

  parallel_for(intervals.size(), plan_.count, [&](std::size_t number) {
    const std::size_t fifth = (plan_.memory_each - 4 * Spool::kMemory) / 5;
    SortedRecords::Writer objects(by_object_, 2 * fifth);
    SortedRecords::Writer predicates(by_predicate_, 2 * fifth);
    RecordMerger merger = triples.merge(intervals[number], fifth);
    std::uint64_t label = starts_[number].label = merger.records_before();
    std::uint64_t triples_of_pair = 0;
    for_each_with_next(merger, [&](const Record& triple, const Record& next) {
      const bool ends_subject = next[0] != triple[0];
      const bool ends_pair = ends_subject || next[1] != triple[1];
      z[number].add(triple[2]);
      z_ends[number].add(ends_pair ? 1 : 0);
      objects.push({triple[2], triple[1], label});
      ++triples_of_pair;
      if (!ends_pair) return;
      y[number].add(triple[1]);
      y_ends[number].add(ends_subject ? 1 : 0);
      predicates.push({triple[1], label++, std::exchange(triples_of_pair, 0)});
    });
    objects.finish();
    predicates.finish();
    for (PackedParts* parts : {&y, &z, &y_ends, &z_ends}) (*parts)[number].finish();
    job_.progress.advance(z[number].size());
  });
  for (std::size_t number = 0; number < intervals.size(); ++number) {
    starts_[number].place = pairs_;
    pairs_ += y[number].size();
  }

  file.control(Block::kTriples, "<http://purl.org/HDT/hdt#triplesBitmap>", "order=1;");
  file.bitmap(y_ends);
  file.bitmap(z_ends);
  file.sequence(y);
  file.sequence(z);
}

std::uint64_t BitmapTriples::place_in_y(std::uint64_t label) const {
  const IntervalStart& start =
      *(std::ranges::upper_bound(starts_, label, {}, &IntervalStart::label) - 1);
  return start.place + (label - start.label);
}

/// Writes a list of places in Y for each first word of `records`: a bitmap that marks the lists'
/// ends, and then all the places. `visit` sees each record, and each first word on one thread only.
template <class Visit>
void BitmapTriples::write_lists(const SortedRecords& records, std::size_t label_word, HdtFile& file,
                                Visit visit) {
  const std::vector<RecordInterval> intervals = divide(records);
  PackedParts places = make_parts(intervals.size(), scratch_, pairs_);
  PackedParts ends = make_parts(intervals.size(), scratch_, 1);
  parallel_for(intervals.size(), plan_.count, [&](std::size_t number) {
    RecordMerger merger = records.merge(intervals[number], plan_.memory_each / 2);
    for_each_with_next(merger, [&](const Record& record, const Record& next) {
      places[number].add(place_in_y(record[label_word]));
      ends[number].add(next[0] != record[0] ? 1 : 0);
      visit(record);
    });
    places[number].finish();
    ends[number].finish();
  });
  file.bitmap(ends);
  file.sequence(places);
}

void BitmapTriples::write_index(HdtFile& file) {
  file.control(Block::kIndex, "<http://purl.org/HDT/hdt#indexFoQ>",
               fmt::format("numTriples={};order=1;", counts_.triples));
  write_lists(by_object_, 2, file, [](const Record& /*triple*/) {});
  by_object_.clear();

  const MappedArray<std::uint64_t> triples_of(counts_.predicates);
  write_lists(by_predicate_, 1, file,
              [&](const Record& pair) { triples_of[pair[0] - 1] += pair[2]; });
  PackedPart counts(scratch_.front(), counts_.triples);
  for (const std::uint64_t triples : triples_of) counts.add(triples);
  counts.finish();
  file.sequence({&counts, 1});
  job_.progress.advance(counts_.triples);
}

}  // namespace kognac::hdt
