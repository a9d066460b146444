#include "taxonomy/class_order.hpp"

#include <algorithm>
#include <vector>

#include "storage/graph/class_groups.hpp"
#include "storage/parallel.hpp"

namespace kognac::taxonomy {
namespace {

/// Each group's children, tallest first, then by name. Those with no superclass are the root's.
Adjacency children_of_groups(const Adjacency& subclasses, const ClassGroups& groups, Node root) {
  const std::size_t nodes = subclasses.nodes();
  Adjacency children = Adjacency::build(nodes, [&](auto add) {
    std::vector<bool> has_superclass(nodes);
    for (Node node = 0; node < nodes; ++node) {
      for (const Node below : subclasses.of(node)) {
        if (groups.group[below] == groups.group[node]) continue;
        add(groups.group[node], groups.group[below]);
        has_superclass[groups.group[below]] = true;
      }
    }
    for (Node node = 0; node < nodes; ++node) {
      if (groups.group[node] == node && node != root && !has_superclass[node]) add(root, node);
    }
  });
  for (Node group = 0; group < nodes; ++group) {
    throw_if_cancelled();
    std::ranges::sort(children.of(group), {}, [&](Node child) {
      return std::uint64_t{~groups.height[child]} << 32U | child;
    });
  }
  return children;
}

struct GroupTree {
  MappedArray<std::uint32_t> first_number;
  MappedArray<Node> parent;
};

/// Walks depth-first from the root, and gives each group its numbers as the walk leaves it.
GroupTree walk_groups(const Adjacency& children, const MappedArray<Node>& group_of, Node root) {
  const std::size_t nodes = children.nodes();
  GroupTree tree{MappedArray<std::uint32_t>(nodes), MappedArray<Node>(nodes)};
  MappedArray<std::uint32_t>& size_until_left = tree.first_number;
  for (const Node group : group_of) ++size_until_left[group];

  std::vector<bool> reached(nodes);
  const MappedArray<std::uint32_t> children_taken(nodes);
  std::uint32_t next_number = 0;
  for (Node group = root;;) {
    if (children_taken[group] < children.of(group).size()) {
      const Node child = children.of(group)[children_taken[group]++];
      if (reached[child]) continue;
      reached[child] = true;
      tree.parent[child] = std::exchange(group, child);
      continue;
    }
    next_number += std::exchange(size_until_left[group], next_number);
    if (group == root) return tree;
    group = tree.parent[group];
  }
}

}  // namespace

ClassOrder order_classes(Adjacency subclasses, Node root) {
  const auto nodes = static_cast<std::uint32_t>(subclasses.nodes());
  const ClassGroups groups = find_groups(subclasses);
  Adjacency children = children_of_groups(subclasses, groups, root);
  subclasses = {};
  const GroupTree tree = walk_groups(children, groups.group, root);
  children = {};

  ClassOrder order{MappedArray<std::uint32_t>(nodes), MappedArray<std::uint32_t>(nodes)};
  for (Node node = 0; node < nodes; ++node) {
    order.number[node] = tree.first_number[groups.group[node]]++;
  }
  for (Node node = 0; node < nodes; ++node) {
    order.parent[order.number[node]] =
        node == root ? nodes : order.number[tree.parent[groups.group[node]]];
  }
  return order;
}

}  // namespace kognac::taxonomy
