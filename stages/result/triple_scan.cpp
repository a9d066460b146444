#include "result/triple_scan.hpp"

namespace kognac {
namespace {

// The bound columns that lead the order, and `filler` in the others.
Triple bound_of(const TriplePattern& pattern, TripleOrder order, Id filler) {
  const unsigned bound = bound_prefix(pattern, order);
  const auto [first, second, third] = rotated(pattern, order);
  return {bound > 0 ? *first : filler, bound > 1 ? *second : filler, bound > 2 ? *third : filler};
}

std::uint64_t first_page_for(const PageFile& file, const Triple& lowest) {
  if (lowest == Triple() || file.pages(0) == 0) return 0;
  // The last page that starts at or before `lowest` lies from `page` up to `end`.
  std::uint64_t page = 0;
  for (std::uint64_t end = file.pages(0); end - page > 1;) {
    const std::uint64_t middle = page + (end - page) / 2;
    (TripleReader(file, 0, middle).next_page().front() <= lowest ? page : end) = middle;
  }
  return page;
}

bool fits(const TriplePattern& pattern, const Triple& triple) {
  return pattern.subject.value_or(triple.subject) == triple.subject &&
         pattern.predicate.value_or(triple.predicate) == triple.predicate &&
         pattern.object.value_or(triple.object) == triple.object;
}

}  // namespace

unsigned bound_prefix(const TriplePattern& pattern, TripleOrder order) {
  const auto [first, second, third] = rotated(pattern, order);
  return !first ? 0 : !second ? 1 : !third ? 2 : 3;
}

TripleOrder best_order(const Result::Files& files, const TriplePattern& pattern) {
  TripleOrder best = TripleOrder::kSpo;
  for (const auto& [order, file] : files.indexes) {
    if (bound_prefix(pattern, order) > bound_prefix(pattern, best)) best = order;
  }
  return best;
}

TripleScan::TripleScan(const Result::Files& files, const TriplePattern& pattern, TripleOrder order)
    : order_(order),
      pattern_(rotated(pattern, order)),
      lowest_(bound_of(pattern, order, 0)),
      highest_(bound_of(pattern, order, ~Id{0})),
      reader_(*files.triples_in(order), 0, first_page_for(*files.triples_in(order), lowest_)) {}

std::span<const Triple> TripleScan::next_batch() {
  if (order_ == TripleOrder::kSpo && !pattern_.subject && !pattern_.predicate && !pattern_.object)
    return reader_.next_page();
  batch_.clear();
  while (batch_.empty() && !ended_) {
    const std::span<const Triple> page = reader_.next_page();
    ended_ = page.empty() || page.back() >= highest_;
    for (const Triple& stored : page) {
      if (fits(pattern_, stored)) batch_.push_back(unrotated(stored, order_));
    }
  }
  return batch_;
}

}  // namespace kognac
