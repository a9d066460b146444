#pragma once

#include <cstddef>

#include "result/export/output/export_job.hpp"

namespace kognac::hdt {

/// Writes `graph.hdt` and its side file. The table from our IDs to HDT's may take `table_memory`,
/// as far as the budget allows. Without it the export needs one more sort, for the same bytes.
void write_files(ExportJob& job, std::size_t table_memory);

}  // namespace kognac::hdt

namespace kognac {

void export_hdt(ExportJob& job);

}  // namespace kognac
