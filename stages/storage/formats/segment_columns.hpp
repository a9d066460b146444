#pragma once

#include <functional>
#include <vector>

#include "storage/formats/column.hpp"
#include "storage/formats/routes.hpp"
#include "storage/formats/sorted_terms.hpp"
#include "storage/mapped_array.hpp"

// How a value for each distinct term, such as its ID, goes back along sort's routes to the segments
// that have the term. A unit for each key range divides its values among the groups of segments,
// and then a unit for each group divides its own among its segments.

namespace kognac {

/// What `write_group_columns` holds.
inline std::size_t group_columns_memory(const SortedTerms& sorted) {
  return sorted.most(&SortedRange::occurrences) * sizeof(std::uint64_t);
}

/// Takes a value for each term of `range` from `next_value()`, and writes for each group of
/// segments a page: a column with the values of that group's terms.
template <class NextValue>
void write_group_columns(const SortedTerms& sorted, const SortedRange& range, NextValue next_value,
                         PageWriter& file, unsigned section) {
  std::vector<ColumnEncoder> columns(sorted.segment_groups.count);
  route_to_sources(range.file, SortedRange::kRoutes, next_value, std::span(columns));
  for (ColumnEncoder& column : columns) file.add(section, Codec::kLz4, column.finish());
}

/// Reads what `write_group_columns` wrote for all ranges. Safe from many threads.
class SegmentColumns {
 public:
  /// Is given a segment and the value of each of its terms, by local ID.
  using Visit = std::function<void(const Segment&, MappedArray<std::uint64_t> values)>;

  /// `files` has one for each key range.
  SegmentColumns(const Job& job, const SortedTerms& sorted, const UnitFiles& files, FileKind kind,
                 unsigned section);

  const Segments& segments() const { return segments_; }
  const Groups& groups() const { return groups_; }

  /// What this holds, and what `for_each_segment` needs before its first visit.
  std::size_t shared_memory() const { return segments_.memory() + ranges_.size() * kKiB; }
  std::size_t least_memory() const;

  /// Visits the segments of a group in order. Scratch goes to the folder of `stage` by default.
  void for_each_segment(std::size_t group, std::string_view stage, std::size_t memory,
                        const Visit& visit) const;

 private:
  std::size_t page_memory() const;

  const Job& job_;
  Segments segments_;
  Groups groups_;
  std::uint64_t largest_range_;
  std::vector<PageFile> ranges_;
  unsigned section_;
};

}  // namespace kognac
