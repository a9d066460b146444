#include "assign/dictionary_parts.hpp"

#include <algorithm>

#include "common/base/mapped_array.hpp"
#include "common/formats/assignment.hpp"
#include "common/formats/dictionary_writer.hpp"
#include "kognac/result.hpp"

namespace kognac::assign {
namespace {

static_assert(kLookupRows % kPageTerms == 0);

/// A part starts on the first whole page of its range, and so may end in a later range.
void write_terms_and_ids(const Numbering& numbering, std::size_t number, PageWriter& file) {
  const NumberedRange& own = numbering.ranges[number];
  std::uint64_t rank = round_up(own.first_rank, kLookupRows);
  const std::uint64_t end =
      std::min(round_up(own.first_rank + own.size, kLookupRows), numbering.terms());

  DictionaryLevelWriter dictionary(file, 0);
  ColumnWriter column(file, DictionaryPart::kIds, kLookupRows);
  for (; rank < end; ++number) {
    const NumberedRange& range = numbering.ranges[number];
    TermRunReader terms(range.terms, SortedRange::kTerms);
    ColumnReader ids(range.ids, range.ids_section, rank - range.first_rank);
    for (; !terms.at_end() && rank < end; terms.advance()) {
      if (range.first_rank + terms.position() < rank) continue;
      dictionary.add(terms.term());
      column.add(ids.next());
      ++rank;
    }
  }
  dictionary.finish();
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
  const Crew crew = job.budget.crew(std::max(for_routing, term_reader_memory(longest_term)) + kMiB,
                                    kMiB, "the dictionary");
  const UnitFiles files = DictionaryPart::files(job);
  make_missing_units(job, files, sorted.size(), crew.workers, [&](std::size_t range) {
    PageWriter file(files[range], DictionaryPart::kKind);
    write_terms_and_ids(numbering, range, file);
    route_ids_to_segments(sorted[range], numbering.ranges[range], file);
    file.commit();
  });
}

}  // namespace kognac::assign
