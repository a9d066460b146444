#include "result/export/parquet/parquet_file.hpp"

#include <algorithm>
#include <bit>

#include "result/export/output/ordered_output.hpp"
#include "result/export/parquet/thrift.hpp"
#include "storage/parallel.hpp"

// The numbers of the fields are those of parquet.thrift.

namespace kognac::parquet {
namespace {

constexpr std::string_view kMagic = "PAR1";
constexpr int kZstdCodec = 6;

void describe_column(ThriftStruct& element, const Column& column) {
  element.i32(1, static_cast<int>(column.type));
  element.i32(3, column.optional ? 1 : 0);  // repetition_type
  element.binary(4, column.name);
  if (column.type != Type::kString) return;
  element.i32(6, 0);      // converted_type: UTF8
  element.choice(10, 1);  // logicalType: STRING
}

void describe_chunk(ThriftStruct& metadata, const Column& column, const ChunkSummary& chunk,
                    std::uint64_t offset) {
  metadata.i32(1, static_cast<int>(column.type));
  metadata.i32s(2, chunk.encodings);
  metadata.list_of_one_binary(3, column.name);  // path_in_schema
  metadata.i32(4, kZstdCodec);
  metadata.i64(5, chunk.rows);
  metadata.i64(6, chunk.uncompressed_bytes);
  metadata.i64(7, chunk.bytes);
  metadata.i64(9, offset);  // data_page_offset
  metadata.nested(12, [&](ThriftStruct& statistics) {
    statistics.i64(3, chunk.nulls);
    if (!chunk.bounds) return;
    statistics.binary(5, chunk.bounds->max);
    statistics.binary(6, chunk.bounds->min);
    statistics.boolean(7, chunk.bounds->max_is_exact);
    statistics.boolean(8, chunk.bounds->min_is_exact);
  });
}

/// Moves `offset` from the start of the group to its end.
void describe_group(ThriftStruct& group, const Schema& schema, std::span<const ChunkSummary> chunks,
                    std::uint64_t& offset) {
  const std::uint64_t start = offset;
  std::uint64_t uncompressed_bytes = 0;
  group.structs(1, chunks.size(), [&](ThriftStruct& chunk, std::size_t index) {
    chunk.i64(2, 0);  // file_offset, which is required but no longer used
    chunk.nested(3, [&](ThriftStruct& metadata) {
      describe_chunk(metadata, schema.columns[index], chunks[index], offset);
    });
    offset += chunks[index].bytes;
    uncompressed_bytes += chunks[index].uncompressed_bytes;
  });
  group.i64(2, uncompressed_bytes);
  group.i64(3, chunks[0].rows);
  group.structs(4, schema.sorted_by.size(), [&](ThriftStruct& sorting, std::size_t index) {
    sorting.i32(1, schema.sorted_by[index]);
    sorting.boolean(2, false);  // descending
    sorting.boolean(3, false);  // nulls_first
  });
  group.i64(5, start);
  group.i64(6, offset - start);
}

}  // namespace

std::uint64_t ParquetFile::group_rows(std::uint64_t table_rows) {
  return std::bit_ceil(std::max<std::uint64_t>(divide_up(table_rows, 1024), 128 * kKiB));
}

ParquetFile::ParquetFile(ExportJob& job, std::string_view name, Schema schema)
    : scratch_(job.budget.scratch_or(job.folder.scratch())),
      file_(job.folder.add(name)),
      schema_(std::move(schema)) {
  file_.write(kMagic);
}

void ParquetFile::add_groups(std::size_t count, unsigned workers, const FillGroup& fill) {
  const std::size_t before = groups_.size();
  groups_.resize(before + count);
  OrderedOutput output([&](std::string_view bytes) { file_.write(bytes); });
  parallel_for(count, workers, [&](std::size_t number) {
    std::vector<ColumnChunk> chunks;
    chunks.reserve(schema_.columns.size());
    for (const Column& column : schema_.columns) {
      chunks.emplace_back(column, scratch_[number % scratch_.size()]);
    }
    fill(number, chunks);
    for (ColumnChunk& chunk : chunks) groups_[before + number].push_back(chunk.finish());
    OutputPiece out(output, number, 0);
    for (const ColumnChunk& chunk : chunks) {
      chunk.pages().read(0, chunk.pages().size(), [&](std::string_view bytes) { out.put(bytes); });
    }
    out.finish();
  });
  std::erase_if(groups_, [](const auto& chunks) { return chunks[0].rows == 0; });
}

ByteBuffer ParquetFile::footer() const {
  const std::vector<Column>& columns = schema_.columns;
  std::uint64_t rows = 0;
  for (const auto& chunks : groups_) rows += chunks[0].rows;
  std::uint64_t offset = kMagic.size();

  ByteBuffer bytes;
  ThriftStruct::write(bytes, [&](ThriftStruct& file) {
    file.i32(1, 2);  // version
    file.structs(2, 1 + columns.size(), [&](ThriftStruct& element, std::size_t index) {
      if (index > 0) return describe_column(element, columns[index - 1]);
      element.binary(4, "schema");
      element.i32(5, static_cast<std::int32_t>(columns.size()));  // num_children
    });
    file.i64(3, rows);
    file.structs(4, groups_.size(), [&](ThriftStruct& group, std::size_t index) {
      describe_group(group, schema_, groups_[index], offset);
    });
    file.binary(6, "kognac-stage version " KOGNAC_VERSION);  // created_by
    // column_orders: TYPE_ORDER, without which readers may not trust the bounds.
    file.structs(7, columns.size(), [](ThriftStruct& order, std::size_t /*index*/) {
      order.nested(1, [](ThriftStruct&) {});
    });
  });
  return bytes;
}

void ParquetFile::commit() {
  ByteBuffer bytes = footer();
  bytes.put_fixed(static_cast<std::uint32_t>(bytes.size()));
  bytes.put_bytes(kMagic);
  file_.write(bytes.view());
  file_.commit();
}

}  // namespace kognac::parquet
