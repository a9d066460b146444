#pragma once

#include <cstdint>

#include "storage/pages/page_cache.hpp"
#include "storage/pages/page_file.hpp"
#include "storage/pages/page_writer.hpp"
#include "storage/pages/wide_varint.hpp"

// A column is a list of integers below 2^61. A page stores each as its difference from the one
// before, and folds a repeated difference into a run.

namespace kognac {

/// Rows a page: few where single rows are looked up, many where they are read in order.
inline constexpr std::size_t kLookupRows = 128;
inline constexpr std::size_t kScanRows = 1024;

class ColumnEncoder {
 public:
  void add(std::uint64_t value) {
    const std::uint64_t difference = value - last_;
    last_ = value;
    if (difference != difference_) {
      end_run();
      difference_ = difference;
    }
    ++run_;
  }

  /// The page so far. Adding more needs a `reset` first.
  std::string_view finish() {
    end_run();
    return bytes_.view();
  }

  void reset() {
    bytes_.clear();
    last_ = 0;
  }

 private:
  void end_run() {
    if (run_ == 0) return;
    char* out = write_wide_varint(bytes_.room_for(2 * kLongestVarint),
                                  zigzag(difference_) << 1U | (run_ > 1 ? 1U : 0U));
    bytes_.end_at(run_ > 1 ? write_varint(out, run_ - 2) : out);
    run_ = 0;
  }

  ByteBuffer bytes_;
  std::uint64_t last_ = 0;
  std::uint64_t difference_ = 0;
  std::uint64_t run_ = 0;
};

class ColumnDecoder {
 public:
  ColumnDecoder() = default;
  explicit ColumnDecoder(PageBytes page) : reader_(page) {}

  bool at_end() const { return run_ == 0 && reader_.at_end(); }

  std::uint64_t next() {
    if (run_ == 0) start_run();
    --run_;
    return value_ += difference_;
  }

  void skip(std::uint64_t rows) {
    while (rows > run_) {
      rows -= run_;
      value_ += difference_ * run_;
      start_run();
    }
    run_ -= rows;
    value_ += difference_ * rows;
  }

 private:
  void start_run() {
    const std::uint64_t code = read_wide_varint(reader_);
    difference_ = unzigzag(code >> 1U);
    run_ = (code & 1U) != 0 ? reader_.varint() + 2 : 1;
  }

  ByteReader reader_;
  std::uint64_t value_ = 0;
  std::uint64_t difference_ = 0;
  std::uint64_t run_ = 0;
};

/// Writes a column as one section.
class ColumnWriter {
 public:
  ColumnWriter(PageWriter& file, unsigned section, std::size_t page_rows = kScanRows)
      : file_(file), section_(section), page_rows_(page_rows) {}

  void add(std::uint64_t value) {
    encoder_.add(value);
    if (++rows_ == page_rows_) finish();
  }

  /// Writes the open page.
  void finish();

 private:
  PageWriter& file_;
  unsigned section_;
  std::size_t page_rows_;
  std::size_t rows_ = 0;
  ColumnEncoder encoder_;
};

/// Reads a column in order, from any row.
class ColumnReader {
 public:
  ColumnReader(const PageFile& file, unsigned section, std::uint64_t first_row = 0,
               std::size_t page_rows = kScanRows)
      : cursor_(file, section),
        next_page_(first_row / page_rows),
        rows_to_skip_(first_row % page_rows) {}

  /// The caller knows how many rows there are.
  std::uint64_t next() {
    if (decoder_.at_end()) turn_page();
    return decoder_.next();
  }

 private:
  void turn_page();

  PageCursor cursor_;
  std::uint64_t next_page_;
  std::uint64_t rows_to_skip_;
  ColumnDecoder decoder_;
};

/// One row of a column with `kLookupRows` a page.
std::uint64_t column_row(const PageCache& file, unsigned section, std::uint64_t row);

template <class Values>
void write_column(PageWriter& file, unsigned section, const Values& values,
                  std::size_t page_rows = kScanRows) {
  ColumnWriter writer(file, section, page_rows);
  for (const auto value : values) writer.add(value);
  writer.finish();
}

}  // namespace kognac
