#include "topk/misra_gries.hpp"

#include <algorithm>
#include <vector>

namespace kognac {

void MisraGries::add(std::string_view term, std::uint64_t count) {
  if (const auto found = counters_.find(term); found != counters_.end()) {
    found->second += count;
    return;
  }
  counters_.emplace(term, count);
  if (counters_.size() > 2 * capacity_) shrink();
}

void MisraGries::shrink() {
  std::vector<std::uint64_t> counts;
  counts.reserve(counters_.size());
  for (const auto& [term, count] : counters_) counts.push_back(count);
  const auto first_dropped = counts.begin() + static_cast<std::ptrdiff_t>(capacity_);
  std::nth_element(counts.begin(), first_dropped, counts.end(), std::greater());
  const std::uint64_t cut = *first_dropped;
  std::erase_if(counters_, [cut](const auto& counter) { return counter.second <= cut; });
  for (auto& [term, count] : counters_) count -= cut;
  error_ += cut;
}

}  // namespace kognac
