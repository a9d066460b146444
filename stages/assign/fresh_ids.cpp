#include "assign/fresh_ids.hpp"

#include <algorithm>
#include <optional>

#include "assign/class_places.hpp"
#include "assign/clustered/clustered.hpp"
#include "kognac/result.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::assign {
namespace {

/// The ranges are in byte order, so (class, byte) order is a stable distribution by class.
void write_paper_ids(const SortedRange& range, std::vector<ClassPlaces::Share> shares, Id first_id,
                     std::uint64_t frequent_terms, ColumnWriter& ids) {
  ColumnReader classes(range.file, SortedRange::kClassOf);
  ColumnReader frequent_places(range.file, SortedRange::kFrequentPlace);
  auto share = shares.begin();
  for (std::uint64_t row = 0; row < range.size; ++row) {
    const std::uint64_t number = classes.next();
    if (const std::uint64_t place = frequent_places.next(); place != 0) {
      ids.add(first_id + place - 1);
      continue;
    }
    if (share->class_number != number) {
      share = std::ranges::lower_bound(shares, number, {}, &ClassPlaces::Share::class_number);
    }
    ids.add(first_id + frequent_terms + share->next_place++);
  }
}

void write_lexical_ids(const SortedRange& range, Id first_id, ColumnWriter& ids) {
  for (std::uint64_t row = 0; row < range.size; ++row) ids.add(first_id + range.first_rank + row);
}

void write_clustered_ids(const SortedRange& range, const ClusteredIds& clustered, Id first_id,
                         ColumnWriter& ids) {
  const MappedArray<Id> by_row(range.size);
  clustered.fill(range, by_row);
  for (const Id id : by_row) ids.add(first_id + id);
}

}  // namespace

PhasePlan plan_fresh_ids(const Job& job) {
  const SortedTerms sorted(job);
  const ClassPlaces places(job);
  const std::uint64_t frequent_terms = FrequentTerms(job).size;
  const std::uint64_t most_shares = std::min(sorted.largest_range(), ClassTable(job).size + 1);
  std::optional<ClusteredIds> clustered;
  if (ClusteredIds::are_used(job)) clustered.emplace(job, sorted);
  const std::size_t memory = clustered ? sorted.largest_range() * sizeof(Id)
                                       : most_shares * 3 * sizeof(ClassPlaces::Share);
  return {Numbering::fresh_files(job).first(sorted.size()),
          {memory + kMiB, sorted.memory(), "the IDs"},
          [=, &job](const Unit& unit) {
            const SortedRange& range = sorted[unit.number];
            PageWriter file(unit.file, NumberedRange::kKind);
            ColumnWriter ids(file, NumberedRange::kIdsInGraph);
            if (clustered) {
              write_clustered_ids(range, *clustered, job.first_id, ids);
            } else if (job.encoding.layout == Layout::kLexical) {
              write_lexical_ids(range, job.first_id, ids);
            } else {
              write_paper_ids(range, places.shares_of(unit.number), job.first_id, frequent_terms,
                              ids);
            }
            ids.finish();
            file.commit(encode_varints({range.size}).view());
          }};
}

}  // namespace kognac::assign
