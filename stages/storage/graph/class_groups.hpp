#pragma once

#include "storage/graph/adjacency.hpp"

namespace kognac {

/// The classes that lie on a common cycle. A group is known by its smallest member.
struct ClassGroups {
  MappedArray<Node> group;            ///< By node.
  MappedArray<std::uint32_t> height;  ///< By group: the longest chain of groups below it.
};

ClassGroups find_groups(const Adjacency& subclasses);

}  // namespace kognac
