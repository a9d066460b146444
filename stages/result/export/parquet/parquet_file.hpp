#pragma once

#include <functional>
#include <span>
#include <vector>

#include "result/export/output/export_job.hpp"
#include "result/export/parquet/column_chunk.hpp"
#include "storage/files/commit.hpp"

namespace kognac::parquet {

struct Schema {
  std::vector<Column> columns;
  std::vector<int> sorted_by;  ///< Columns by their index. The rows ascend by them.
};

/// A Parquet file of an export.
class ParquetFile {
 public:
  /// Adds the rows of one group to its columns.
  using FillGroup = std::function<void(std::size_t number, std::span<ColumnChunk> columns)>;

  /// What each worker holds, besides two copies of the value that it is adding.
  static constexpr std::size_t kWorkerMemory = 6 * ColumnChunk::kMemory;
  /// What the footer takes for each row group.
  static constexpr std::size_t kGroupMemory = 4 * kKiB;

  /// The size of a row group in a table of so many rows: a power of two that gives at most 1,024
  /// groups, since every reader parses the whole footer.
  static std::uint64_t group_rows(std::uint64_t table_rows);

  ParquetFile(ExportJob& job, std::string_view name, Schema schema);

  /// Fills `count` row groups side by side, and appends in order those that got rows.
  void add_groups(std::size_t count, unsigned workers, const FillGroup& fill);

  void commit();

 private:
  ByteBuffer footer() const;

  ScratchFolders scratch_;
  AtomicFile file_;
  Schema schema_;
  std::vector<std::vector<ChunkSummary>> groups_;
};

}  // namespace kognac::parquet
