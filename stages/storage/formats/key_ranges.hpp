#pragma once

#include <string_view>

#include "storage/formats/term_merge.hpp"
#include "storage/work/groups.hpp"

namespace kognac {

/// A division of all terms into ranges that are merged on their own. It is kept in the folder of
/// the stage that made it, so that a resumed stage finds the same ranges whatever its memory.
class KeyRanges {
 public:
  static fs::path path(const Job& job, std::string_view stage);

  /// Divides the terms of `sources`, which has a run for each of `groups`, evenly.
  static void write(const Job& job, const fs::path& path, std::span<const TermSource> sources,
                    const Groups& groups, std::size_t memory);

  KeyRanges(const Job& job, std::string_view stage);

  std::size_t size() const { return file_.pages(0) + 1; }
  KeyRange operator[](std::size_t range) const;

  /// The groups of segments whose runs the ranges are merged from.
  const Groups& segment_groups() const { return groups_; }
  /// `Budget::merge_fan_in` as it was.
  std::size_t fan_in() const { return fan_in_; }

 private:
  /// A page for each range but the first: its first key, and for each run the last page that
  /// starts before that key, with its position.
  PageFile file_;
  Groups groups_;
  std::size_t fan_in_ = 0;
};

}  // namespace kognac
