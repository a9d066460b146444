#pragma once

#include "taxonomy/class_order.hpp"

namespace kognac::taxonomy {

/// The classes that lie on a common cycle. A group is known by its smallest member.
struct ClassGroups {
  MappedArray<Node> group;            ///< By node.
  MappedArray<std::uint32_t> height;  ///< By group: the longest chain of groups below it.
};

ClassGroups find_groups(const Adjacency& subclasses);

}  // namespace kognac::taxonomy
