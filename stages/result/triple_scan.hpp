#pragma once

#include <span>
#include <vector>

#include "result/files.hpp"
#include "storage/formats/triple_pages.hpp"

namespace kognac {

/// How many of the columns that `order` sorts by are bound, counted from the first.
unsigned bound_prefix(const TriplePattern& pattern, TripleOrder order);

/// The order, among those that the result has, in which the fewest triples must be read.
TripleOrder best_order(const Result::Files& files, const TriplePattern& pattern);

/// Reads the triples that fit a pattern from one order, which the result must have. It finds the
/// first page by binary search, and stops after the last. It may outlive `files`.
class TripleScan {
 public:
  TripleScan(const Result::Files& files, const TriplePattern& pattern, TripleOrder order);

  /// Valid until the next call; empty at the end.
  std::span<const Triple> next_batch();

  template <class Visit>
  void for_each(Visit visit) {
    for (auto batch = next_batch(); !batch.empty(); batch = next_batch()) {
      for (const Triple& triple : batch) visit(triple);
    }
  }

 private:
  TripleOrder order_;
  TriplePattern pattern_;  ///< Rotated, as the two bounds are.
  Triple lowest_;
  Triple highest_;
  TripleReader reader_;
  bool ended_ = false;
  std::vector<Triple> batch_;
};

}  // namespace kognac
