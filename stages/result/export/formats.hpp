#pragma once

#include "result/export/output/export_job.hpp"

// The formats that take one source file each. Parquet and HDT have folders of their own.

namespace kognac {

void export_tsv(ExportJob& job);
void export_kognac(ExportJob& job);
void export_rdf3x(ExportJob& job);
void export_sqlite(ExportJob& job);
void export_postgres(ExportJob& job);
void export_monetdb(ExportJob& job);
void export_npy(ExportJob& job);
void export_ordered(ExportJob& job);
void export_ordered_helpers(ExportJob& job);

}  // namespace kognac
