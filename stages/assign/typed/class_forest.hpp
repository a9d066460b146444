#pragma once

#include <span>

#include "storage/graph/adjacency.hpp"

// The typed layout's order of the classes. Those on a cycle count as one, each hangs under its
// deepest superclass, and the trees that this makes are walked heaviest first.

namespace kognac::assign {

inline constexpr Node kNoClass = UINT32_MAX;

/// A class's position in the forest, and what spares most searches for its subclasses.
struct ForestNode {
  bool has_in_subtree(const ForestNode& other) const {
    return first <= other.first && other.first < end;
  }

  /// False only if `other` is not a subclass, direct or not.
  bool may_have_below(const ForestNode& other) const {
    return depth < other.depth && other.depth <= deepest && low <= other.first &&
           other.first < high;
  }

  std::uint32_t first;  ///< Its position in the walk.
  std::uint32_t end;    ///< The position after its subtree.
  std::uint32_t depth;  ///< The longest chain of superclasses above it.
  /// The nearest class from here up the tree with a superclass that is not above it in the tree.
  Node fork;

  // Of itself and all its subclasses, wherever they hang.
  std::uint32_t low;      ///< The smallest `first`.
  std::uint32_t high;     ///< The largest `end`.
  std::uint32_t deepest;  ///< The largest `depth`.
  Node largest;           ///< The one with the largest subtree.
};

struct ClassForest {
  /// What it holds, and the most that `build` takes, its arguments included.
  static std::size_t memory(std::size_t classes, std::size_t edges) {
    return (sizeof(ForestNode) + 4) * classes + 4 * edges;
  }
  static std::size_t memory_to_build(std::size_t classes, std::size_t edges) {
    return (sizeof(ForestNode) + 32) * classes + 8 * edges;
  }

  /// `weights` has the type statements that name each class, and is overwritten.
  static ClassForest build(Adjacency subclasses, std::span<std::uint64_t> weights);

  MappedArray<ForestNode> nodes;  ///< By class. Those on one cycle have the same.
  Adjacency superclasses;         ///< Only of use for a `fork`.
};

}  // namespace kognac::assign
