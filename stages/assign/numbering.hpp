#pragma once

#include <vector>

#include "storage/formats/column.hpp"
#include "storage/formats/sorted_terms.hpp"

namespace kognac::assign {

/// The IDs of one key range. The file's metadata is `size`.
struct NumberedRange {
  static constexpr FileKind kKind = "NMBR";
  enum Column : unsigned {
    kIdsInGraph,       ///< A row for each term of the `SortedRange`.
    kIdsInDictionary,  ///< Only where IDs are kept, and the dictionary has more terms than those.
  };

  PageFile ids;
  unsigned ids_section = 0;  ///< A column, with a row for each of the dictionary's terms.
  std::uint64_t first_rank = 0;
  std::uint64_t size = 0;
};

/// Every term of the dictionary with its ID, in byte order.
struct Numbering {
  static UnitFiles fresh_files(const Job& job) { return {job, "assign", "fresh-ids"}; }
  static UnitFiles stable_files(const Job& job) { return {job, "assign", "stable-ids"}; }

  /// By the layout alone.
  static Numbering fresh(const Job& job, const SortedTerms& sorted);
  /// What the result has: that, or the previous generation's IDs where they are kept.
  static Numbering final(const Job& job, const SortedTerms& sorted);

  std::uint64_t terms() const { return ranges.back().first_rank + ranges.back().size; }

  std::vector<NumberedRange> ranges;
};

/// Of the dictionary, which may keep the terms of a previous generation.
std::uint64_t longest_term_of(const Job& job, const SortedTerms& sorted);

}  // namespace kognac::assign
