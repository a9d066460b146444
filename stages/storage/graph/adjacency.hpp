#pragma once

#include <cstdint>
#include <span>

#include "storage/mapped_array.hpp"

namespace kognac {

/// A class, by its place in a sorted list of all classes.
using Node = std::uint32_t;

/// For each node a list of nodes, all in one array.
struct Adjacency {
  /// `for_each_edge(add)` is called twice, and calls `add(from, to)` for the same edges each time.
  template <class ForEachEdge>
  static Adjacency build(std::size_t nodes, ForEachEdge for_each_edge) {
    Adjacency lists{MappedArray<std::uint32_t>(nodes + 2), {}};
    for_each_edge([&](Node from, Node /*to*/) { ++lists.first[from + 2]; });
    for (std::size_t node = 2; node < nodes + 2; ++node) lists.first[node] += lists.first[node - 1];
    lists.targets = MappedArray<Node>(lists.first[nodes + 1]);
    for_each_edge([&](Node from, Node to) { lists.targets[lists.first[from + 1]++] = to; });
    return lists;
  }

  std::size_t nodes() const { return first.size() - 2; }
  std::span<Node> of(Node node) const {
    return {targets.data() + first[node], targets.data() + first[node + 1]};
  }

  MappedArray<std::uint32_t> first;
  MappedArray<Node> targets;
};

}  // namespace kognac
