#include "assign/typed/class_forest.hpp"

#include <algorithm>
#include <tuple>

#include "storage/graph/class_groups.hpp"
#include "storage/parallel.hpp"

namespace kognac::assign {
namespace {

/// Works on groups, each of which is known by its first class. No step recurses, since a chain of
/// subclasses may be millions deep.
class ForestBuilder {
 public:
  explicit ForestBuilder(Adjacency subclasses) : classes_(static_cast<Node>(subclasses.nodes())) {
    ClassGroups groups = find_groups(subclasses);
    group_ = std::move(groups.group);
    superclasses_ = Adjacency::build(classes_, [&](auto add) {
      for (Node node = 0; node < classes_; ++node) {
        for (const Node below : subclasses.of(node)) {
          if (group_[below] != group_[node]) add(group_[below], group_[node]);
        }
      }
    });
    storage_ = MappedArray<Node>(classes_);
    std::size_t count = 0;
    for (Node node = 0; node < classes_; ++node) {
      if (group_[node] == node) storage_[count++] = node;
    }
    top_down_ = storage_.first(count);
    std::ranges::sort(top_down_, std::greater(), [&](Node group) { return groups.height[group]; });
  }

  ClassForest run(std::span<std::uint64_t> weights) {
    nodes_ = MappedArray<ForestNode>(classes_);
    parent_ = MappedArray<Node>(classes_);
    choose_parents();
    weigh_subtrees(weights);
    throw_if_cancelled();
    std::ranges::sort(top_down_, {}, [&](Node group) {
      return std::tuple(nodes_[group].depth, ~weights[group], group);
    });
    give_positions();
    sum_up_subclasses();
    for (Node node = 0; node < classes_; ++node) nodes_[node] = nodes_[group_[node]];
    return {std::move(nodes_), std::move(superclasses_)};
  }

 private:
  void choose_parents() {
    for (const Node group : top_down_) {
      const std::span<Node> above = superclasses_.of(group);
      parent_[group] = kNoClass;
      if (above.empty()) continue;
      parent_[group] = std::ranges::min(
          above, {}, [&](Node other) { return std::pair(~nodes_[other].depth, other); });
      nodes_[group].depth = nodes_[parent_[group]].depth + 1;
    }
  }

  /// Leaves the size of each subtree in `end`.
  void weigh_subtrees(std::span<std::uint64_t> weights) {
    for (Node node = 0; node < classes_; ++node) {
      if (group_[node] != node) weights[group_[node]] += weights[node];
    }
    for (std::size_t left = top_down_.size(); left-- > 0;) {
      const Node group = top_down_[left];
      ++nodes_[group].end;
      if (parent_[group] == kNoClass) continue;
      nodes_[parent_[group]].end += nodes_[group].end;
      weights[parent_[group]] += weights[group];
    }
  }

  /// Each group takes the next positions within its parent's subtree.
  void give_positions() {
    const MappedArray<std::uint32_t> next_below(classes_);
    std::uint32_t next_top = 0;
    for (const Node group : top_down_) {
      ForestNode& node = nodes_[group];
      const Node parent = parent_[group];
      std::uint32_t& next = parent == kNoClass ? next_top : next_below[parent];
      node.first = next;
      node.end = next += node.end;
      next_below[group] = node.first + 1;

      const bool forks = std::ranges::any_of(
          superclasses_.of(group), [&](Node above) { return !nodes_[above].has_in_subtree(node); });
      node.fork = forks ? group : parent == kNoClass ? kNoClass : nodes_[parent].fork;
      node.low = node.first;
      node.high = node.end;
      node.deepest = node.depth;
      node.largest = group;
    }
  }

  void sum_up_subclasses() {
    const auto size = [&](Node group) { return nodes_[group].end - nodes_[group].first; };
    for (std::size_t left = top_down_.size(); left-- > 0;) {
      const Node group = top_down_[left];
      const ForestNode& node = nodes_[group];
      for (const Node superclass : superclasses_.of(group)) {
        ForestNode& above = nodes_[superclass];
        above.low = std::min(above.low, node.low);
        above.high = std::max(above.high, node.high);
        above.deepest = std::max(above.deepest, node.deepest);
        if (size(node.largest) > size(above.largest)) above.largest = node.largest;
      }
    }
  }

  Node classes_;
  MappedArray<Node> group_;
  Adjacency superclasses_;
  MappedArray<Node> storage_;
  std::span<Node> top_down_;  ///< The groups, each after all its superclasses.
  MappedArray<Node> parent_;
  MappedArray<ForestNode> nodes_;
};

}  // namespace

ClassForest ClassForest::build(Adjacency subclasses, std::span<std::uint64_t> weights) {
  ForestBuilder builder(std::move(subclasses));
  return builder.run(weights);
}

}  // namespace kognac::assign
