#pragma once

#include <span>

#include "storage/formats/term_merge.hpp"

// The routes of a merge are the way back from its distinct terms to its sources. For each
// occurrence, in the order of the merge, they have a varint: twice the number of its source, plus
// one if it is the first of its term.

namespace kognac {

class RouteWriter {
 public:
  RouteWriter(PageWriter& file, unsigned section) : file_(file), section_(section) {}

  /// Adds one term.
  void add(std::span<const Occurrence> occurrences) {
    char* out = page_.room_for(occurrences.size() * kLongestVarint);
    std::uint64_t is_first = 1;
    for (const Occurrence& occurrence : occurrences) {
      out = write_varint(out, occurrence.source << 1U | std::exchange(is_first, 0));
    }
    page_.end_at(out);
    if (page_.size() >= kPageBytes) finish();
  }

  /// Writes the open page.
  void finish() {
    if (!page_.empty()) file_.add(section_, Codec::kLz4, page_.view());
    page_.clear();
  }

 private:
  static constexpr std::size_t kPageBytes = 8 * kKiB;

  PageWriter& file_;
  unsigned section_;
  ByteBuffer page_;
};

/// Takes a value for each term of a merge from `next_value()`, and adds it to the column of each
/// source that has the term. Each column so gets a value for each term of its source, in order.
template <class NextValue, class Column>
void route_to_sources(const PageFile& file, unsigned section, NextValue next_value,
                      std::span<Column> columns) {
  PageCursor pages(file, section);
  std::uint64_t value = 0;
  for (std::uint64_t page = 0; page < pages.pages(); ++page) {
    for (ByteReader routes(pages.read(page)); !routes.at_end();) {
      const std::uint64_t route = routes.varint();
      if (route >> 1U >= columns.size()) file.throw_damaged("it does not fit the segments");
      if ((route & 1U) != 0) value = next_value();
      columns[route >> 1U].add(value);
    }
  }
}

}  // namespace kognac
