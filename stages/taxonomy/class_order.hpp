#pragma once

#include <cstdint>

#include "storage/graph/adjacency.hpp"

namespace kognac::taxonomy {

struct ClassOrder {
  /// The most that `order_classes` takes, its argument included.
  static std::size_t memory(std::size_t nodes, std::size_t edges) { return 32 * nodes + 8 * edges; }

  MappedArray<std::uint32_t> number;  ///< By node.
  MappedArray<std::uint32_t> parent;  ///< By number: a number, or for the root the node count.
};

/// Numbers the classes by the rules of docs/encoding.md. No edge of `subclasses` touches `root`.
ClassOrder order_classes(Adjacency subclasses, Node root);

}  // namespace kognac::taxonomy
