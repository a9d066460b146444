#include "assign/clustered/key_numbering.hpp"

namespace kognac::assign {

Runs number_keys(const ClusterPlan& plan, const Runs& keys, const Bands& bands,
                 std::string_view name) {
  const UnitFiles files = plan.files(name);
  const WorkerPlan workers = plan.plan_workers(2 * Sorter::kLeastMemory);
  const std::vector<Record> bounds = keys.divide(plan.scratch(), workers.memory_each);
  make_missing_units(plan.job, files, plan.sorted.size(), workers.count, [&](std::size_t interval) {
    Sorter by_key(plan.scratch(), workers.memory_each / 2);
    std::uint64_t place =
        keys.read(bounds[interval], bounds[interval + 1], [&](std::span<const Record> batch) {
          for (const Record& key : batch) by_key.push(key);
        });
    Sorter by_rank(plan.scratch(), workers.memory_each / 2);
    while (const Record* key = by_key.next()) by_rank.push({key->back(), bands.id_at(place++)});
    commit_run(files[interval], plan.sorted, by_rank);
  });
  return {files, plan.sorted};
}

void fill_ids(const SortedRange& range, const Runs& numbered, std::span<Id> ids) {
  numbered.read(range, [&](std::span<const Record> batch) {
    for (const Record& record : batch) ids[record[0] - range.first_rank] = record[1];
  });
}

void fill_frequent_ids(const SortedRange& range, std::span<Id> ids) {
  ColumnReader places(range.file, SortedRange::kFrequentPlace);
  for (Id& id : ids) {
    if (const std::uint64_t place = places.next(); place != 0) id = place - 1;
  }
}

}  // namespace kognac::assign
