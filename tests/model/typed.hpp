#pragma once

#include <vector>

#include "kognac/result.hpp"
#include "model/graph.hpp"
#include "storage/settings.hpp"

namespace kognac::model {

/// The instances, numbers and dates in the order of the typed layout, frequent terms included.
std::vector<Term> order_by_type(const Graph& graph, const Vocabulary& vocabulary,
                                const std::vector<ClassInfo>& classes);

}  // namespace kognac::model
