#include "storage/formats/sorted_terms.hpp"

#include <algorithm>

#include "storage/formats/key_ranges.hpp"

namespace kognac {

SortedTerms::SortedTerms(const Job& job) {
  const KeyRanges ranges(job, "sort");
  segment_groups = ranges.segment_groups();
  range_groups = Groups::of(ranges.size(), ranges.fan_in());
  for (const fs::path& path : SortedRange::files(job).first(ranges.size())) {
    SortedRange range{{path, SortedRange::kKind}, empty() ? 0 : terms()};
    range.file.metadata().varints(range.size, range.occurrences, range.longest_term);
    push_back(range);
  }
}

std::uint64_t SortedTerms::most(std::uint64_t SortedRange::*number) const {
  return std::ranges::max(*this, {}, number).*number;
}

}  // namespace kognac
