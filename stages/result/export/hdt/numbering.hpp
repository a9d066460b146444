#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "result/export/output/sorted_records.hpp"

namespace kognac::hdt {

/// Leads from our IDs to HDT's, which start at 1. Predicates have their own. Those of the nodes,
/// which are the subjects and objects, are in a table if there is room for one, and in scratch if
/// not.
class Numbering {
 public:
  static constexpr std::size_t kBytesPerPredicate = 64;

  /// Takes one worker's numbers.
  class Writer {
   public:
    Writer(Numbering& numbering, std::size_t memory);

    void add_node(Id id, std::uint64_t number);
    void add_predicate(Id id, std::uint64_t number);
    void finish();

   private:
    Numbering& numbering_;
    std::optional<SortedRecords::Writer> nodes_;
  };

  /// The table is made only if it fits `table_memory`.
  Numbering(ExportJob& job, std::size_t table_memory);

  std::size_t table_bytes() const { return table_.size() * sizeof(std::uint32_t); }

  /// Gives `triples` every triple whose terms all have numbers, as those numbers, and gives up its
  /// own memory. Each worker needs room for a merger and a writer.
  void renumber_triples(const WorkerPlan& plan, SortedRecords& triples);

 private:
  std::uint64_t number_of_predicate(Id id) const;
  void renumber_by_table(const WorkerPlan& plan, SortedRecords& triples);
  void renumber_by_joins(const WorkerPlan& plan, SortedRecords& triples);

  ExportJob& job_;
  MappedArray<std::uint32_t> table_;
  SortedRecords nodes_;  ///< (ID, number), if there is no table.
  std::mutex mutex_;
  std::unordered_map<Id, std::uint64_t> predicates_;
};

}  // namespace kognac::hdt
