#include "assign/typed/specific_types.hpp"

#include <algorithm>

#include "storage/parallel.hpp"

namespace kognac::assign {

std::span<const std::uint32_t> SpecificTypes::positions_of(std::span<const Node> types) {
  const MappedArray<ForestNode>& nodes = forest_.nodes;
  types_.assign(types.begin(), types.end());
  std::ranges::sort(types_, {}, [&](Node type) { return nodes[type].first; });
  std::size_t kept = 0;
  for (const Node type : types_) {
    if (kept > 0 && nodes[types_[kept - 1]].has_in_subtree(nodes[type])) --kept;
    types_[kept++] = type;
  }
  types_.resize(kept);

  positions_.clear();
  for (const Node type : types_) {
    if (kept == 1 || !is_above_another(nodes[type])) positions_.push_back(nodes[type].first);
  }
  return positions_;
}

// Searches upwards from the other types, from fork to fork. It ends early on reaching a subtree
// that is known to lie below `type`, and leaves out every class that cannot.
bool SpecificTypes::is_above_another(const ForestNode& type) {
  if (type.low == type.first && type.high == type.end) return false;
  throw_if_cancelled();
  const MappedArray<ForestNode>& nodes = forest_.nodes;
  const ForestNode& largest = nodes[type.largest];
  const auto types_within = [&](std::uint32_t first, std::uint32_t end) {
    const auto position = [&](Node other) { return nodes[other].first; };
    return std::span(std::ranges::lower_bound(types_, first, {}, position),
                     std::ranges::lower_bound(types_, end, {}, position));
  };
  if (largest.first != type.first && !types_within(largest.first, largest.end).empty()) return true;

  std::size_t count = 0;
  const auto lies_below = [&](Node number) {
    const ForestNode& node = nodes[number];
    if (type.has_in_subtree(node) || largest.has_in_subtree(node)) return true;
    if (type.may_have_below(node) && node.fork != kNoClass && !seen_[node.fork] &&
        type.may_have_below(nodes[node.fork])) {
      seen_[node.fork] = true;
      forks_[count++] = node.fork;
    }
    return false;
  };
  bool found = std::ranges::any_of(types_within(type.low, type.first), lies_below) ||
               std::ranges::any_of(types_within(type.end, type.high), lies_below);
  for (std::size_t next = 0; !found && next < count; ++next) {
    found = std::ranges::any_of(forest_.superclasses.of(forks_[next]), lies_below);
  }
  for (const Node fork : forks_.first(count)) seen_[fork] = false;
  return found;
}

}  // namespace kognac::assign
