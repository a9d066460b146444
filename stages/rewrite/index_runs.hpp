#pragma once

#include <vector>

#include "storage/extmem/record_run.hpp"
#include "storage/work/phase.hpp"

namespace kognac::rewrite {

/// A unit for each group of `TripleParts`: its triples as a sorted run for each index.
PhasePlan plan_index_runs(const Job& job);

/// Whether the runs are no longer needed.
bool are_indexes_committed(const Job& job);

std::vector<fs::path> index_run_files(const Job& job);
std::vector<RecordRun> open_index_runs(const Job& job, TripleOrder order);

}  // namespace kognac::rewrite
