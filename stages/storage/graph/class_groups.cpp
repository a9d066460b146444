#include "storage/graph/class_groups.hpp"

#include <algorithm>

#include "storage/parallel.hpp"

namespace kognac {
namespace {

/// Tarjan's algorithm, with its own call stack, since a chain of subclasses may be millions deep.
class GroupFinder {
 public:
  explicit GroupFinder(const Adjacency& subclasses)
      : subclasses_(subclasses),
        groups_{MappedArray<Node>(subclasses.nodes()),
                MappedArray<std::uint32_t>(subclasses.nodes())},
        reach_(subclasses.nodes()),
        calls_(subclasses.nodes()),
        open_(subclasses.nodes()) {}

  ClassGroups run() {
    for (Node start = 0; start < subclasses_.nodes(); ++start) {
      if (reach_[start] == kUnseen) enter(start);
      while (depth_ > 0) step();
    }
    return std::move(groups_);
  }

 private:
  static constexpr std::uint32_t kUnseen = 0;
  static constexpr std::uint32_t kGrouped = UINT32_MAX;

  struct Call {
    std::uint32_t place;  ///< The node's, in `open_`.
    std::uint32_t edges_taken;
  };

  void enter(Node node) {
    throw_if_cancelled();
    calls_[depth_++] = {open_count_, 0};
    open_[open_count_++] = node;
    reach_[node] = open_count_;
  }

  void step() {
    Call& call = calls_[depth_ - 1];
    const Node node = open_[call.place];
    for (const Node below : subclasses_.of(node).subspan(call.edges_taken)) {
      if (reach_[below] == kUnseen) return enter(below);
      reach_[node] = std::min(reach_[node], reach_[below]);
      ++call.edges_taken;
    }
    if (reach_[node] == call.place + 1) close_group(call.place);
    --depth_;
  }

  /// Every group below this one is closed by now, so its height is known.
  void close_group(std::uint32_t first_place) {
    const auto members = open_.first(std::exchange(open_count_, first_place)).subspan(first_place);
    const Node name = std::ranges::min(members);
    for (const Node member : members) {
      groups_.group[member] = name;
      reach_[member] = kGrouped;
    }
    for (const Node member : members) {
      for (const Node below : subclasses_.of(member)) {
        const Node other = groups_.group[below];
        if (other == name) continue;
        groups_.height[name] = std::max(groups_.height[name], groups_.height[other] + 1);
      }
    }
  }

  const Adjacency& subclasses_;
  ClassGroups groups_;
  MappedArray<std::uint32_t> reach_;  ///< 1 + the earliest place in `open_` that a node leads to.
  MappedArray<Call> calls_;
  MappedArray<Node> open_;
  std::uint32_t depth_ = 0;
  std::uint32_t open_count_ = 0;
};

}  // namespace

ClassGroups find_groups(const Adjacency& subclasses) { return GroupFinder(subclasses).run(); }

}  // namespace kognac
