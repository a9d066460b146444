#include "assign/stable_ids.hpp"

#include "result/dictionary_cursor.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/formats/key_ranges.hpp"
#include "storage/formats/table.hpp"
#include "storage/formats/term_range.hpp"

namespace kognac::assign {
namespace {

/// The terms of one key range in the old dictionary, the new graph or both.
struct UnitedRange {
  /// Each 0 for none, else 1 + the ID.
  enum Column : unsigned { kOldId = 2, kFreshId };

  explicit UnitedRange(const fs::path& path) : file(path, UnitedTerms::kKind) {
    file.metadata().varints(size, new_terms);
  }

  template <class Visit>
  void for_each_term(Visit visit) const {
    for_each_row<2>(file, kOldId, 0, size, visit);
  }

  PageFile file;
  std::uint64_t size = 0;
  std::uint64_t new_terms = 0;
};

constexpr FileKind kAppendedKind = "APND";

fs::path appended_path(const Job& job) { return job.folder("assign") / "appended.kog"; }

std::vector<UnitedRange> open_united_ranges(const Job& job) {
  const std::vector<fs::path> files = UnitedTerms::files(job).first(KeyRanges(job, "sort").size());
  return {files.begin(), files.end()};
}

void unite(const Job& job, const SortedRange& sorted, const NumberedRange& fresh,
           const KeyRange& keys, const DictionaryFiles& previous, const fs::path& path) {
  const Dictionary dictionary(previous.terms);
  DictionaryCursor old_terms(
      previous, dictionary.find(keys.first).rank,
      keys.end.empty() ? previous.term_count() : dictionary.find(keys.end).rank);
  TermRunReader fresh_terms(sorted.file, SortedRange::kTerms);
  ColumnReader fresh_ids(fresh.ids, 0);

  PageWriter file(path, UnitedTerms::kKind);
  TermPageWriter terms(file, SortedRange::kTerms.section, job.budget.block_bytes);
  TableWriter<2> ids(file, UnitedRange::kOldId);
  std::uint64_t new_terms = 0;
  while (!old_terms.at_end() || !fresh_terms.at_end()) {
    const int order = compare_heads(old_terms, fresh_terms);
    terms.add(order < 0 ? old_terms.term() : fresh_terms.term(), {});
    ids.add({order <= 0 ? 1 + old_terms.id() : 0, order >= 0 ? 1 + fresh_ids.next() : 0});
    if (order > 0) ++new_terms;
    if (order <= 0) old_terms.advance();
    if (order >= 0) fresh_terms.advance();
  }
  terms.finish();
  file.commit(encode_varints({ids.finish(), new_terms}).view());
}

/// Writes one column: the IDs of the new terms, in their byte order.
void append_new_terms(const Job& job, const std::vector<UnitedRange>& united, const Unit& unit) {
  Id next_id = DictionaryFiles(job.previous.value(), kMiB).id_range.end;
  const ScratchFolders scratch = job.budget.scratch_or(job.folder("assign"));
  const std::size_t memory = unit.memory - kMiB;
  RecordSorter<2> by_fresh_id(scratch, memory / 2);
  std::uint64_t row = 0;
  for (const UnitedRange& range : united) {
    if (range.new_terms == 0) continue;
    range.for_each_term([&](Id old_id, Id fresh_id) {
      if (old_id == 0) by_fresh_id.push({fresh_id, row++});
    });
  }
  RecordSorter<2> by_row(scratch, memory / 2);
  while (const auto* term = by_fresh_id.next()) by_row.push({(*term)[1], next_id++});

  PageWriter file(unit.file, kAppendedKind);
  ColumnWriter ids(file, 0);
  while (const auto* term = by_row.next()) ids.add((*term)[1]);
  ids.finish();
  file.commit();
}

void write_stable_ids(const UnitedRange& range, ColumnReader appended, const fs::path& path) {
  PageWriter file(path, NumberedRange::kKind);
  ColumnWriter in_graph(file, NumberedRange::kIdsInGraph);
  ColumnWriter in_dictionary(file, NumberedRange::kIdsInDictionary);
  range.for_each_term([&](Id old_id, Id fresh_id) {
    const Id id = old_id != 0 ? old_id - 1 : appended.next();
    if (fresh_id != 0) in_graph.add(id);
    in_dictionary.add(id);
  });
  in_graph.finish();
  in_dictionary.finish();
  file.commit(encode_varints({range.size}).view());
}

}  // namespace

PhasePlan plan_united_terms(const Job& job) {
  const SortedTerms sorted(job);
  const Numbering fresh = Numbering::fresh(job, sorted);
  const KeyRanges keys(job, "sort");
  const auto previous = std::make_shared<const DictionaryFiles>(job.previous.value(), kMiB);
  return {UnitedTerms::files(job).first(keys.size()),
          {3 * term_reader_memory(longest_term_of(job, sorted)) + PageWriter::memory(3),
           sorted.memory() + kMiB, "stable IDs"},
          [=, &job](const Unit& unit) {
            unite(job, sorted[unit.number], fresh.ranges[unit.number], keys[unit.number], *previous,
                  unit.file);
          }};
}

PhasePlan plan_appended_ids(const Job& job) {
  return {{appended_path(job)},
          {2 * RecordSorter<2>::kLeastMemory + kMiB, 0, "the new terms"},
          [&job](const Unit& unit) { append_new_terms(job, open_united_ranges(job), unit); }};
}

PhasePlan plan_stable_ids(const Job& job) {
  const std::vector<UnitedRange> united = open_united_ranges(job);
  std::vector<std::uint64_t> new_terms_before{0};
  for (const UnitedRange& range : united) {
    new_terms_before.push_back(new_terms_before.back() + range.new_terms);
  }
  const PageFile appended(appended_path(job), kAppendedKind);
  return {Numbering::stable_files(job).first(united.size()),
          {PageWriter::memory(3), united.size() * kKiB, "stable IDs"},
          [=](const Unit& unit) {
            write_stable_ids(united[unit.number],
                             ColumnReader(appended, 0, new_terms_before[unit.number]), unit.file);
          }};
}

}  // namespace kognac::assign
