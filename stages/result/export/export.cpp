#include "result/export/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "result/export/formats.hpp"
#include "result/export/hdt/hdt.hpp"
#include "result/export/parquet/parquet.hpp"
#include "storage/fail.hpp"

namespace kognac {

std::span<const ExportFormat> export_formats() {
  static constexpr auto kFormats = std::to_array<ExportFormat>({
      {"tsv", "dictionary.tsv, triples.tsv and class_ranges.tsv, for anything", export_tsv},
      {"kognac", "dict.gz and triples.gz, for Trident and VLog", export_kognac},
      {"rdf3x", "facts and strings, for RDF-3X's buildrdfstore", export_rdf3x},
      {"sqlite", "graph.db, an SQLite database ready to query", export_sqlite},
      {"postgres", "data files, load.sql and reload.sql, for PostgreSQL", export_postgres},
      {"monetdb", "data files and load.sql, for MonetDB", export_monetdb},
      {"npy", "triples.npy, with the terms and IDs of its rows, for embedding tools", export_npy},
      {"parquet", "three tables, for DuckDB, Polars, pyarrow and Spark", export_parquet},
      {"parquet64", "the same with 64-bit IDs, however small the graph", export_parquet64},
      {"hdt", "graph.hdt and its index, compressed RDF that can be searched", export_hdt},
      {"ordered", "graph.nt, for engines that number terms as they meet them", export_ordered},
      {"ordered-helpers", "the same with helper triples, which make the order exact",
       export_ordered_helpers},
  });
  return kFormats;
}

std::vector<std::string> export_result(const Result& result, std::string_view format,
                                       const std::filesystem::path& folder, const Budget& budget,
                                       ProgressCounter& progress, const ExportOptions& options) {
  const auto formats = export_formats();
  const auto chosen = std::ranges::find(formats, format, &ExportFormat::name);
  if (chosen == formats.end()) {
    std::vector<std::string_view> names;
    for (const ExportFormat& known : formats) names.push_back(known.name);
    fail(Failure::kUsage, "there is no export format '{}'; choose one of {}", format,
         fmt::join(names, ", "));
  }
  ExportJob job{result.files(), budget, options, progress, StagedFolder(folder)};
  progress.start(result.term_count() + result.triple_count());
  chosen->write(job);
  return job.folder.publish();
}

}  // namespace kognac
