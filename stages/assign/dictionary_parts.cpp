#include "assign/dictionary_parts.hpp"

#include <algorithm>

#include "kognac/result.hpp"
#include "storage/formats/assignment.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "storage/formats/term_range.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::assign {
namespace {

static_assert(kLookupRows % kPageTerms == 0);

/// A part starts on the first whole page of its range, and so may end in a later range.
TermRange stretch_of_part(const Numbering& numbering, std::size_t range) {
  const auto page_start = [&](std::uint64_t rank) {
    return std::min(round_up(rank, kLookupRows), numbering.terms());
  };
  const NumberedRange& own = numbering.ranges[range];
  const std::uint64_t first = page_start(own.first_rank);
  return {range, first - own.first_rank, page_start(own.first_rank + own.size) - first};
}

/// Long terms take less time to encode than to write, so they go straight into the result.
bool has_long_terms(const Job& job, const Numbering& numbering, std::size_t range) {
  const std::uint64_t pages = open_terms_of_range(job, range).pages(SortedRange::kTerms.section);
  return pages * job.budget.block_bytes > numbering.ranges[range].size * kLongestInlineSuffix;
}

void write_terms(const Job& job, const TermRange& stretch, PageWriter& file) {
  DictionaryLevelWriter dictionary(file, 0);
  stretch.for_each_term(job, [&](std::string_view term) { dictionary.add(term); });
  dictionary.finish();
}

void write_ids(const Numbering& numbering, const TermRange& stretch, PageWriter& file) {
  ColumnWriter column(file, DictionaryPart::kIds, kLookupRows);
  std::uint64_t rank = numbering.ranges[stretch.range].first_rank + stretch.first_row;
  const std::uint64_t end = rank + stretch.size;
  for (std::size_t number = stretch.range; rank < end; ++number) {
    const NumberedRange& range = numbering.ranges[number];
    ColumnReader ids(range.ids, range.ids_section, rank - range.first_rank);
    for (; rank < std::min(end, range.first_rank + range.size); ++rank) column.add(ids.next());
  }
  column.finish();
}

void route_ids_to_segments(const SortedRange& sorted, const NumberedRange& numbered,
                           PageWriter& file) {
  const auto ids = MappedArray<Id>::prefaulted(sorted.size);
  ColumnReader column(numbered.ids, 0);
  for (Id& id : ids) id = column.next();

  PageCursor routes(sorted.file, SortedRange::kRoutes);
  ColumnEncoder routed;
  for (std::uint64_t segment = 0; segment < routes.pages(); ++segment) {
    routed.reset();
    for (ColumnDecoder rows(routes.read(segment)); !rows.at_end();) routed.add(ids[rows.next()]);
    file.add(DictionaryPart::kSegmentIds, Codec::kLz4, routed.finish());
  }
}

}  // namespace

void write_dictionary_parts(const Job& job, const SortedTerms& sorted, const Numbering& numbering,
                            std::size_t longest_term) {
  const std::size_t for_routing = sorted.largest_range() * 2 * sizeof(Id);
  const WorkerPlan workers = job.budget.plan_workers(
      std::max(for_routing, term_reader_memory(longest_term)) + kMiB, kMiB, "the dictionary");
  const UnitFiles files = DictionaryPart::files(job);
  make_missing_units(job, files, sorted.size(), workers.count, [&](std::size_t range) {
    PageWriter file(files[range], DictionaryPart::kKind);
    const TermRange stretch = stretch_of_part(numbering, range);
    const bool leaves_terms_out = has_long_terms(job, numbering, range);
    if (!leaves_terms_out) write_terms(job, stretch, file);
    write_ids(numbering, stretch, file);
    route_ids_to_segments(sorted[range], numbering.ranges[range], file);
    file.commit(encode_varints({stretch.first_row, leaves_terms_out ? stretch.size : 0}).view());
  });
}

}  // namespace kognac::assign
