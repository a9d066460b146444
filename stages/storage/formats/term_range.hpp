#pragma once

#include "storage/formats/sorted_terms.hpp"

namespace kognac {

/// Under stable IDs, what assign makes of a key range: its terms and the old dictionary's, laid out
/// as `SortedRange::kTerms`.
struct UnitedTerms {
  static constexpr FileKind kKind = "UNIT";

  static UnitFiles files(const Job& job) { return {job, "assign", "united"}; }
};

/// The file that has the dictionary's terms in this key range.
inline PageFile open_terms_of_range(const Job& job, std::size_t range) {
  if (job.previous) return {UnitedTerms::files(job)[range], UnitedTerms::kKind};
  return {SortedRange::files(job)[range], SortedRange::kKind};
}

/// Consecutive terms of the dictionary. They start in one key range, and may end in a later one.
struct TermRange {
  /// What `for_each_term` holds.
  static std::size_t memory(const Budget& budget, std::size_t longest_term) {
    return term_reader_memory(longest_term) + PageCursor::memory(budget.read_ahead);
  }

  template <class Visit>
  void for_each_term(const Job& job, Visit visit) const {
    const std::uint64_t end = first_row + size;
    std::uint64_t row = 0;
    for (std::size_t next = range; size != 0 && row < end; ++next) {
      // Only a few terms of a later range are wanted.
      TermRunReader terms(open_terms_of_range(job, next), SortedRange::kTerms, TermPages(),
                          next == range ? job.budget.read_ahead : 0);
      for (; !terms.at_end() && row < end; terms.advance()) {
        if (row++ >= first_row) visit(terms.term());
      }
    }
  }

  std::size_t range = 0;
  std::uint64_t first_row = 0;
  std::uint64_t size = 0;
};

}  // namespace kognac
