#pragma once

#include <algorithm>
#include <cstddef>

namespace kognac {

/// Divides things in a row, such as segments, into groups of neighbours of about one size.
///
/// Where each of many units reads a piece of each of many runs, the reads grow as the square of the
/// input, and get ever shorter. So a phase whose runs the next one merges has a unit for each
/// group, which bounds the number of runs.
struct Groups {
  /// One group for each item if there are at most `fan_in`, and otherwise at most so many groups.
  static Groups of(std::size_t items, std::size_t fan_in) {
    constexpr std::size_t kFewGroups = 64;
    constexpr std::size_t kUsualGroup = 32;
    if (items <= fan_in) return {items, items};
    return {items, std::min(std::max(items / kUsualGroup, kFewGroups), fan_in)};
  }

  bool are_single() const { return count == items; }
  std::size_t first(std::size_t group) const { return items * group / count; }
  std::size_t end(std::size_t group) const { return first(group + 1); }
  std::size_t size(std::size_t group) const { return end(group) - first(group); }
  std::size_t largest() const { return count == 0 ? 0 : (items + count - 1) / count; }

  std::size_t items = 0;
  std::size_t count = 0;
};

}  // namespace kognac
