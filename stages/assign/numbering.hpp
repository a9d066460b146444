#pragma once

#include <vector>

#include "storage/formats/column.hpp"
#include "storage/formats/sorted_terms.hpp"

namespace kognac::assign {

/// The IDs of one key range.
struct NumberedRange {
  static constexpr FileKind kKind = "NMBR";

  PageFile ids;
  unsigned ids_section = 0;  ///< A column, with a row for each of the dictionary's terms.
  std::uint64_t first_rank = 0;
  std::uint64_t size = 0;
};

/// Every term of the dictionary with its ID, in byte order. Section 0 of each range's `ids` has a
/// row for each term of its `SortedRange`; under stable IDs the dictionary has more than those.
struct Numbering {
  std::uint64_t terms() const { return ranges.back().first_rank + ranges.back().size; }

  std::vector<NumberedRange> ranges;
};

}  // namespace kognac::assign
