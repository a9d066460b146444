#include "storage/formats/sorted_terms.hpp"

#include <algorithm>

#include "storage/formats/key_ranges.hpp"

namespace kognac {

SortedTerms::SortedTerms(const Job& job) {
  const std::size_t ranges = KeyRanges(job, "sort").size();
  for (std::size_t range = 0; range < ranges; ++range) {
    const PageFile file(SortedRange::files(job)[range], SortedRange::kKind);
    push_back({file, empty() ? 0 : terms(), file.metadata().varint()});
  }
}

std::uint64_t SortedTerms::largest_range() const {
  return std::ranges::max(*this, {}, &SortedRange::size).size;
}

}  // namespace kognac
