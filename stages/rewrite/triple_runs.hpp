#pragma once

#include <vector>

#include "storage/extmem/record_run.hpp"
#include "storage/work/phase.hpp"

namespace kognac::rewrite {

/// A unit for each group of segments: its triples in final IDs, as a sorted run.
PhasePlan plan_triple_runs(const Job& job);

std::vector<fs::path> triple_run_files(const Job& job);
std::vector<RecordRun> open_triple_runs(const Job& job);

}  // namespace kognac::rewrite
