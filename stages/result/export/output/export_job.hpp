#pragma once

#include <string_view>

#include "result/export/export.hpp"
#include "result/export/staged_folder.hpp"
#include "result/files.hpp"

namespace kognac {

/// What a format works with. Progress counts terms and triples, each once unless a format restarts
/// it with another total.
struct ExportJob {
  const Result::Files& files;
  const Budget& budget;
  const ExportOptions& options;
  ProgressCounter& progress;
  StagedFolder folder;
  std::size_t memory_held = 0;  ///< By the format itself, and so not for the tables below.

  void warn(const std::string& warning) const {
    if (options.warn) options.warn(warning);
  }

  /// Throws `Failure::kBadData` if a term has more than `limit` bytes.
  void require_terms_within(std::uint64_t limit, std::string_view program) const;
};

// One source file each.
void export_tsv(ExportJob& job);
void export_kognac(ExportJob& job);
void export_rdf3x(ExportJob& job);
void export_sqlite(ExportJob& job);
void export_postgres(ExportJob& job);
void export_monetdb(ExportJob& job);
void export_npy(ExportJob& job);

// In the folders parquet/ and hdt/.
void export_parquet(ExportJob& job);
void export_parquet64(ExportJob& job);
void export_hdt(ExportJob& job);

}  // namespace kognac
