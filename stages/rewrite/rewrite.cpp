#include "rewrite/rewrite.hpp"

#include <array>

#include "rewrite/index_parts.hpp"
#include "rewrite/index_runs.hpp"
#include "rewrite/subject_ranges.hpp"
#include "rewrite/triple_runs.hpp"

namespace kognac {

Phases rewrite_phases() {
  static constexpr std::array<Phase, 6> kPhases{{
      {"sort groups of segments", rewrite::plan_triple_runs},
      {"divide the subjects", rewrite::plan_subject_ranges},
      {"merge subject ranges", rewrite::plan_triple_parts},
      {"sort for the indexes", rewrite::plan_index_runs},
      {"divide the indexes", rewrite::plan_index_ranges},
      {"merge ranges of the indexes", rewrite::plan_index_parts},
  }};
  return kPhases;
}

}  // namespace kognac
