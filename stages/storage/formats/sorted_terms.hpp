#pragma once

#include <vector>

#include "storage/extmem/term_run.hpp"
#include "storage/work/groups.hpp"
#include "storage/work/unit_files.hpp"

namespace kognac {

/// What sort leaves for one key range. A term's row is its place in the range; its rank is its
/// place among all terms.
struct SortedRange {
  static constexpr FileKind kKind = "SORT";
  static constexpr TermRunLayout kTerms{0, 0};
  enum Section : unsigned {
    // Columns by row.
    kClassOf = 2,
    kFrequencyOf,
    kFrequentPlace,  ///< 0 for most terms; otherwise 1 + the place in the order of frequency.

    kRoutes,         ///< The way back to the groups of segments.
    kClassSizes,     ///< One page of varints: class, terms; frequent terms aside.
    kFrequencyBins,  ///< One page of varints: frequency, terms.
  };

  static UnitFiles files(const Job& job) { return {job, "sort", "range"}; }

  PageFile file;
  std::uint64_t first_rank = 0;

  // The metadata.
  std::uint64_t size = 0;
  std::uint64_t occurrences = 0;  ///< Its terms in all groups, repeats included.
  std::uint64_t longest_term = 0;
};

/// All ranges of a finished sort.
class SortedTerms : public std::vector<SortedRange> {
 public:
  explicit SortedTerms(const Job& job);

  std::uint64_t terms() const { return back().first_rank + back().size; }
  std::uint64_t most(std::uint64_t SortedRange::*number) const;
  std::uint64_t largest_range() const { return most(&SortedRange::size); }

  /// What the list takes, with a phase's own files and notes for each range.
  std::size_t memory() const { return size() * 4 * kKiB; }

  Groups segment_groups;  ///< Whose runs the ranges were merged from.
  Groups range_groups;    ///< For phases that turn the ranges into runs of their own.
};

/// Visits the pairs of a one-page section such as `kClassSizes`.
template <class Visit>
void for_each_pair(const PageFile& file, unsigned section, Visit visit) {
  PageCursor cursor(file, section);
  for (ByteReader page(cursor.read(0)); !page.at_end();) {
    const std::uint64_t first = page.varint();
    visit(first, page.varint());
  }
}

}  // namespace kognac
