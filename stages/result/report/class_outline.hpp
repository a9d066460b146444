#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "kognac/result.hpp"

namespace kognac::report {

/// A class together with all that hangs below it.
struct Subtree {
  std::uint64_t terms = 0;
  std::uint64_t classes = 0;
  std::optional<IdRange> span;  ///< From the first ID that the classes have to the last.

  void add(const Subtree& other);

  /// The IDs of the terms, if no others lie between them.
  std::optional<IdRange> ids() const;
};

struct OutlineEntry {
  std::uint64_t number = 0;
  Subtree subtree;
};

/// The `limit` classes with the largest subtrees, in post-order. A class outranks those below it,
/// so they form a tree. Takes one pass, and memory for these and one path to the root.
std::vector<OutlineEntry> outline_classes(std::uint64_t class_count,
                                          const std::function<ClassInfo(std::uint64_t)>& class_info,
                                          std::size_t limit);

}  // namespace kognac::report
