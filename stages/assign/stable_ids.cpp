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
void append_new_terms(const Job& job, const std::vector<UnitedRange>& united, Id next_id,
                      const fs::path& path) {
  const std::size_t memory =
      job.budget.sole_share(2 * RecordSorter<2>::kLeastMemory + kMiB, 0, "the new terms") - kMiB;
  RecordSorter<2> by_fresh_id(job.folder("assign"), memory / 2);
  std::uint64_t row = 0;
  for (const UnitedRange& range : united) {
    if (range.new_terms == 0) continue;
    range.for_each_term([&](Id old_id, Id fresh_id) {
      if (old_id == 0) by_fresh_id.push({fresh_id, row++});
    });
  }
  RecordSorter<2> by_row(job.folder("assign"), memory / 2);
  while (const auto* term = by_fresh_id.next()) by_row.push({(*term)[1], next_id++});

  PageWriter file(path, kAppendedKind);
  ColumnWriter ids(file, 0);
  while (const auto* term = by_row.next()) ids.add((*term)[1]);
  ids.finish();
  file.commit();
}

enum StableColumn : unsigned { kIdsInGraph, kIdsInDictionary };

void write_stable_ids(const UnitedRange& range, ColumnReader appended, const fs::path& path) {
  PageWriter file(path, NumberedRange::kKind);
  ColumnWriter in_graph(file, kIdsInGraph);
  ColumnWriter in_dictionary(file, kIdsInDictionary);
  range.for_each_term([&](Id old_id, Id fresh_id) {
    const Id id = old_id != 0 ? old_id - 1 : appended.next();
    if (fresh_id != 0) in_graph.add(id);
    in_dictionary.add(id);
  });
  in_graph.finish();
  in_dictionary.finish();
  file.commit();
}

}  // namespace

Numbering keep_previous_ids(const Job& job, const SortedTerms& sorted, const Numbering& fresh,
                            const DictionaryFiles& previous, std::size_t longest_term) {
  const KeyRanges keys(job, "sort");
  const WorkerPlan workers =
      job.budget.plan_workers(3 * term_reader_memory(longest_term) + kMiB, kMiB, "stable IDs");
  const UnitFiles united_files = UnitedTerms::files(job);
  make_missing_units(job, united_files, keys.size(), workers.count, [&](std::size_t range) {
    unite(job, sorted[range], fresh.ranges[range], keys[range], previous, united_files[range]);
  });

  std::vector<UnitedRange> united;
  std::vector<std::uint64_t> new_terms_before{0};
  for (std::size_t range = 0; range < keys.size(); ++range) {
    const std::uint64_t new_terms = united.emplace_back(united_files[range]).new_terms;
    new_terms_before.push_back(new_terms_before.back() + new_terms);
  }
  const fs::path appended_path = job.folder("assign") / "appended.kog";
  if (!is_committed(appended_path)) {
    append_new_terms(job, united, previous.id_range.end, appended_path);
  }

  const PageFile appended(appended_path, kAppendedKind);
  const UnitFiles files(job, "assign", "stable-ids");
  make_missing_units(job, files, keys.size(), workers.count, [&](std::size_t range) {
    write_stable_ids(united[range], ColumnReader(appended, 0, new_terms_before[range]),
                     files[range]);
  });

  Numbering numbering;
  for (std::size_t range = 0; range < keys.size(); ++range) {
    numbering.ranges.push_back({PageFile(files[range], NumberedRange::kKind), kIdsInDictionary,
                                range == 0 ? 0 : numbering.terms(), united[range].size});
  }
  return numbering;
}

}  // namespace kognac::assign
