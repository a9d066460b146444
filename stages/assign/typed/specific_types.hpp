#pragma once

#include <vector>

#include "assign/typed/class_forest.hpp"

namespace kognac::assign {

/// Finds a term's most specific types: those that are no superclass of another of them. Two terms
/// have the same set of classes just if these are the same, so no such set is ever listed.
class SpecificTypes {
 public:
  static std::size_t memory(std::size_t classes, std::size_t most_types) {
    return classes * 5 + most_types * 4 * sizeof(Node);
  }

  explicit SpecificTypes(const ClassForest& forest)
      : forest_(forest), seen_(forest.nodes.size()), forks_(forest.nodes.size()) {}

  /// Their positions in the forest, ascending; valid until the next call.
  std::span<const std::uint32_t> positions_of(std::span<const Node> types);

 private:
  bool is_above_another(const ForestNode& type);

  const ClassForest& forest_;
  std::vector<Node> types_;  ///< By position. None has another in its subtree.
  std::vector<std::uint32_t> positions_;
  std::vector<bool> seen_;
  MappedArray<Node> forks_;  ///< Those that a search has seen.
};

}  // namespace kognac::assign
