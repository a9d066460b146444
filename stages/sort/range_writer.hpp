#pragma once

#include <span>
#include <vector>

#include "storage/formats/routes.hpp"
#include "storage/formats/sorted_terms.hpp"
#include "storage/formats/table.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::sort {

/// Writes one `SortedRange` from the merged terms of its key range.
class RangeWriter {
 public:
  static std::size_t memory(std::uint64_t classes, std::span<const TermSource> runs);

  RangeWriter(const Job& job, const fs::path& path, std::uint64_t classes,
              const FrequentTerms& frequent, const KeyRange& range);

  /// Each occurrence has the term's count and class in its group of segments.
  void add(const MergedTerm& term);

  void commit();

 private:
  void write_class_sizes();
  void write_frequency_bins();

  PageWriter file_;
  TermPageWriter terms_;
  TableWriter<3> columns_;
  TermRunReader frequent_;
  RouteWriter routes_;
  std::uint64_t occurrences_ = 0;
  std::size_t longest_term_ = 0;
  MappedArray<std::uint32_t> class_sizes_;  ///< With one more, for the terms of no class.
  std::vector<std::uint64_t> frequency_bins_;
};

}  // namespace kognac::sort
