#include "assign/dictionary_parts.hpp"

#include <algorithm>

#include "storage/formats/assignment.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "storage/formats/segment_columns.hpp"
#include "storage/formats/term_range.hpp"

namespace kognac::assign {
namespace {

static_assert(kLookupRows % kPageTerms == 0);

/// A part starts on the first whole page of its range, and so may end in a later range.
TermRange terms_of_part(const Numbering& numbering, std::size_t range) {
  const auto page_start = [&](std::uint64_t rank) {
    return std::min(round_up(rank, kLookupRows), numbering.terms());
  };
  const NumberedRange& own = numbering.ranges[range];
  const std::uint64_t first = page_start(own.first_rank);
  return {range, first - own.first_rank, page_start(own.first_rank + own.size) - first};
}

void write_terms(const Job& job, const TermRange& terms, PageWriter& file) {
  DictionaryPartWriter dictionary(file);
  terms.for_each_term(job, [&](std::string_view term) { dictionary.add(term); });
  dictionary.finish();
}

void write_ids(const Numbering& numbering, const TermRange& terms, PageWriter& file) {
  ColumnWriter column(file, DictionaryPart::kIds, kLookupRows);
  std::uint64_t rank = numbering.ranges[terms.range].first_rank + terms.first_row;
  const std::uint64_t end = rank + terms.size;
  for (std::size_t number = terms.range; rank < end; ++number) {
    const NumberedRange& range = numbering.ranges[number];
    ColumnReader ids(range.ids, range.ids_section, rank - range.first_rank);
    for (; rank < std::min(end, range.first_rank + range.size); ++rank) column.add(ids.next());
  }
  column.finish();
  file.end_section(DictionaryPart::kIds);
}

void write_part(const Job& job, const SortedTerms& sorted, const Numbering& numbering,
                const Unit& unit) {
  PageWriter file(unit.file, DictionaryPart::kKind);
  const TermRange terms = terms_of_part(numbering, unit.number);
  write_terms(job, terms, file);
  write_ids(numbering, terms, file);
  ColumnReader ids(numbering.ranges[unit.number].ids, NumberedRange::kIdsInGraph);
  write_group_columns(
      sorted, sorted[unit.number], [&] { return ids.next(); }, file, DictionaryPart::kGroupIds);
  file.commit();
}

}  // namespace

PhasePlan plan_dictionary_parts(const Job& job) {
  const SortedTerms sorted(job);
  const Numbering numbering = Numbering::final(job, sorted);
  const std::size_t memory = std::max(group_columns_memory(sorted),
                                      TermRange::memory(job.budget, longest_term_of(job, sorted)));
  return {DictionaryPart::files(job).first(sorted.size()),
          {memory + PageWriter::memory(4) + DictionaryLevelWriter::kMemory, sorted.memory(),
           "the dictionary"},
          [=, &job](const Unit& unit) { write_part(job, sorted, numbering, unit); }};
}

PhasePlan plan_dictionary_index(const Job& job) {
  const SortedTerms sorted(job);
  const std::size_t memory =
      2 * longest_term_of(job, sorted) + PageWriter::memory(8) + 2 * DictionaryLevelWriter::kMemory;
  return {{DictionaryIndex::path(job)},
          {memory, sorted.memory(), "the dictionary"},
          [&job, parts = sorted.size()](const Unit& unit) {
            PageWriter file(unit.file, DictionaryIndex::kKind);
            write_dictionary_index(
                open_page_files(DictionaryPart::files(job).first(parts), DictionaryPart::kKind),
                file);
            file.commit();
          }};
}

}  // namespace kognac::assign
