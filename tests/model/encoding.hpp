#pragma once

#include <cstdint>
#include <vector>

#include "kognac/result.hpp"
#include "model/graph.hpp"
#include "storage/settings.hpp"

namespace kognac::model {

/// What a result must hold.
struct Encoding {
  std::vector<Term> terms;  ///< By ID.
  std::vector<Triple> triples;
  std::vector<ClassInfo> classes;
  std::vector<Term> frequent;  ///< Most frequent first.
};

/// `previous` is the dictionary whose IDs are to be kept, if any.
Encoding encode(const Graph& graph, const EncodingSettings& settings,
                const std::vector<Term>& previous = {});

}  // namespace kognac::model
