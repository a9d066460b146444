#include "rewrite/rewrite.hpp"

#include <array>

#include "rewrite/subject_ranges.hpp"
#include "rewrite/triple_runs.hpp"

namespace kognac {

Phases rewrite_phases() {
  static constexpr std::array<Phase, 3> kPhases{{
      {"sort groups of segments", rewrite::plan_triple_runs},
      {"divide the subjects", rewrite::plan_subject_ranges},
      {"merge subject ranges", rewrite::plan_triple_parts},
  }};
  return kPhases;
}

}  // namespace kognac
