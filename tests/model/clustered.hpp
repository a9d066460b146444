#pragma once

#include <cstdint>
#include <vector>

#include "model/graph.hpp"

namespace kognac::model {

/// All terms in the order of the clustered layout. `members` lists the terms that are not
/// frequent, by class number and in byte order; its last list is of those with no class. `placed`
/// are those of them that follow the hubs in the order given, as under the typed layout.
std::vector<Term> cluster(const Graph& graph, const std::vector<Term>& frequent,
                          const std::vector<std::vector<Term>>& members,
                          const std::vector<Term>& placed, std::uint64_t hub_limit);

}  // namespace kognac::model
