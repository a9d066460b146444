#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "kognac/result.hpp"
#include "model/graph.hpp"
#include "storage/settings.hpp"

namespace kognac::model {

/// The classes by number, with `term` and `parent` set.
std::vector<ClassInfo> number_classes(const Graph& graph, const Vocabulary& vocabulary);

/// The class number of every term. A term with no class has `classes.size()`.
std::map<Term, std::uint64_t> classify_terms(const Graph& graph, const Vocabulary& vocabulary,
                                             const std::vector<ClassInfo>& classes);

}  // namespace kognac::model
