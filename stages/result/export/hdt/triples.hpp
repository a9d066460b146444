#pragma once

#include <cstdint>
#include <vector>

#include "result/export/hdt/hdt_file.hpp"
#include "result/export/output/sorted_records.hpp"

namespace kognac::hdt {

struct Counts {
  std::uint64_t triples = 0;
  std::uint64_t subjects = 0;
  std::uint64_t predicates = 0;
  std::uint64_t objects = 0;
};

/// Writes the triples and their side file. Sequence Y has the predicate of each pair of a subject
/// and a predicate, and sequence Z the object of each triple. The side file lists places in Y.
class BitmapTriples {
 public:
  /// Each worker needs room for a merger and two writers.
  BitmapTriples(ExportJob& job, const WorkerPlan& plan, const Counts& counts);

  /// `triples` are (s, p, o) in HDT's numbers.
  void write(const SortedRecords& triples, HdtFile& file);

  /// Follows `write`.
  void write_index(HdtFile& file);

 private:
  /// A worker does not know how many pairs come before its interval, but only how many triples. So
  /// it labels its pairs from that number on, which keeps their order.
  struct IntervalStart {
    std::uint64_t label = 0;
    std::uint64_t place = 0;  ///< In Y.
  };

  std::uint64_t place_in_y(std::uint64_t label) const;
  std::vector<RecordInterval> divide(const SortedRecords& records) const;
  template <class Visit>
  void write_lists(const SortedRecords& records, std::size_t label_word, HdtFile& file,
                   Visit visit);

  ExportJob& job_;
  WorkerPlan plan_;
  Counts counts_;
  ScratchFolders scratch_;
  std::uint64_t pairs_ = 0;
  std::vector<IntervalStart> starts_;
  SortedRecords by_object_;     ///< (o, p, label) for each triple.
  SortedRecords by_predicate_;  ///< (p, label, its triples) for each pair.
};

}  // namespace kognac::hdt
