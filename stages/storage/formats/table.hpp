#pragma once

#include <array>
#include <tuple>
#include <vector>

#include "storage/formats/column.hpp"

// A table is a few columns of one length, in neighbouring sections.

namespace kognac {

template <std::size_t Columns>
class TableWriter {
 public:
  TableWriter(PageWriter& file, unsigned first_section) {
    for (unsigned column = 0; column < Columns; ++column) {
      columns_.emplace_back(file, first_section + column);
    }
  }

  void add(const std::array<std::uint64_t, Columns>& row) {
    for (std::size_t column = 0; column < Columns; ++column) columns_[column].add(row[column]);
    ++rows_;
  }

  std::uint64_t rows() const { return rows_; }

  /// Returns the rows.
  std::uint64_t finish() {
    for (ColumnWriter& column : columns_) column.finish();
    return rows_;
  }

 private:
  std::vector<ColumnWriter> columns_;
  std::uint64_t rows_ = 0;
};

/// Calls `visit` with the columns of each row from `first` up to `end`.
template <std::size_t Columns, class Visit>
void for_each_row(const PageFile& file, unsigned first_section, std::uint64_t first,
                  std::uint64_t end, Visit visit) {
  std::vector<ColumnReader> columns;
  columns.reserve(Columns);
  for (unsigned column = 0; column < Columns; ++column) {
    columns.emplace_back(file, first_section + column, first);
  }
  for (std::array<std::uint64_t, Columns> row{}; first < end; ++first) {
    for (std::size_t column = 0; column < Columns; ++column) row[column] = columns[column].next();
    std::apply(visit, row);
  }
}

}  // namespace kognac
