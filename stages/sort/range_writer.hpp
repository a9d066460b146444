#pragma once

#include <span>
#include <vector>

#include "storage/formats/sorted_terms.hpp"
#include "storage/formats/table.hpp"
#include "storage/formats/term_merge.hpp"
#include "storage/formats/topk/frequent_terms.hpp"

namespace kognac::sort {

/// Writes one `SortedRange` from the merged terms of its key range.
class RangeWriter {
 public:
  /// The most that it holds for each term of each segment in the range.
  static constexpr std::size_t kBytesPerOccurrence = 16;

  RangeWriter(const Job& job, const fs::path& path, std::size_t segments,
              const FrequentTerms& frequent, const KeyRange& range);

  /// Each occurrence has the term's count and class in its segment.
  void add(std::string_view term, std::span<const Occurrence> occurrences);

  void commit();

 private:
  struct ClassRun {
    std::uint32_t number;
    std::uint32_t terms;
  };

  void write_class_sizes();
  void write_frequency_bins();

  PageWriter file_;
  TermPageWriter terms_;
  TableWriter<3> columns_;
  TermRunReader frequent_;
  std::vector<ColumnEncoder> routes_;
  std::vector<ClassRun> class_runs_;
  std::vector<std::uint64_t> frequency_bins_;
};

}  // namespace kognac::sort
