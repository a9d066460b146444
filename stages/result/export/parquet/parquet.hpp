#pragma once

#include "result/export/output/export_job.hpp"

namespace kognac {

/// Writes the three tables, with 32-bit IDs if all of them fit.
void export_parquet(ExportJob& job);

/// The same with 64-bit IDs, however small the graph.
void export_parquet64(ExportJob& job);

}  // namespace kognac
