#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "result/export/output/bit_packer.hpp"
#include "result/export/output/spool.hpp"
#include "result/export/parquet/statistics.hpp"

namespace kognac::parquet {

// The numbers are those of the specification.
enum class Type { kInt32 = 1, kInt64 = 2, kString = 6 };
enum class Encoding { kPlain = 0, kRle = 3, kDeltaBinaryPacked = 5, kDeltaByteArray = 7 };

struct Column {
  std::string_view name;
  Type type;
  bool optional = false;  ///< For strings only. The empty string is then written as null.
};

/// What the footer says of a column chunk.
struct ChunkSummary {
  std::uint64_t rows = 0;
  std::uint64_t nulls = 0;
  std::uint64_t bytes = 0;
  std::uint64_t uncompressed_bytes = 0;
  std::vector<Encoding> encodings;
  std::optional<Bounds> bounds;
};

/// The values of one column in one row group, as delta-encoded and compressed data pages.
class ColumnChunk {
 public:
  /// What it holds between calls. A call may also hold two copies of its value.
  static constexpr std::size_t kMemory = 512 * kKiB;

  ColumnChunk(const Column& column, const fs::path& scratch) : column_(column), pages_(scratch) {}

  void add(std::uint64_t number) {
    numbers_.push_back(number);
    if (++page_rows_ == kPageRows) end_page();
  }

  void add(std::string_view text);

  ChunkSummary finish();

  /// Whole after `finish`.
  const Spool& pages() const { return pages_; }

 private:
  static constexpr std::size_t kPageRows = 16 * kKiB;

  void end_page();
  void encode_numbers();
  void encode_strings();
  ByteBuffer take_definition_levels(std::size_t values);
  void write_page(Encoding encoding, std::size_t values);
  void note(Encoding encoding);

  Column column_;
  Spool pages_;
  ChunkSummary summary_;
  std::uint64_t least_number_ = UINT64_MAX;
  std::uint64_t greatest_number_ = 0;
  StringBounds string_bounds_;

  // The open page.
  std::size_t page_rows_ = 0;
  std::vector<std::uint64_t> numbers_;
  std::vector<std::uint32_t> prefix_lengths_;
  std::vector<std::uint32_t> suffix_lengths_;
  std::string previous_;  ///< The start of the last string.
  ByteBuffer body_;       ///< The suffixes, until the page is encoded.
  BitPacker presence_packer_;
  ByteBuffer presence_;  ///< A bit for each row of an optional column.
};

}  // namespace kognac::parquet
