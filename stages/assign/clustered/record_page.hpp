#pragma once

#include <array>

#include "kognac/result.hpp"
#include "storage/formats/column.hpp"

// A page of records is a column for each of their words.

namespace kognac::assign {

using Record = std::array<std::uint64_t, 3>;  ///< Each word is below 2^61.

class RecordPageWriter {
 public:
  RecordPageWriter(PageWriter& file, unsigned section) : file_(file), section_(section) {}

  /// The records in the open page.
  std::size_t size() const { return size_; }

  void add(const Record& record) {
    for (std::size_t word = 0; word < record.size(); ++word) columns_[word].add(record[word]);
    ++size_;
  }

  void end_page() {
    page_.clear();
    for (ColumnEncoder& column : columns_) {
      page_.put_string(column.finish());
      column.reset();
    }
    file_.add(section_, Codec::kLz4, page_.view());
    size_ = 0;
  }

 private:
  PageWriter& file_;
  unsigned section_;
  std::array<ColumnEncoder, 3> columns_;
  std::size_t size_ = 0;
  ByteBuffer page_;
};

class RecordPage {
 public:
  explicit RecordPage(std::string_view page) {
    ByteReader reader(page);
    for (ColumnDecoder& column : columns_) column = ColumnDecoder(reader.string());
  }

  bool at_end() const { return columns_[0].at_end(); }
  Record next() { return {columns_[0].next(), columns_[1].next(), columns_[2].next()}; }

 private:
  std::array<ColumnDecoder, 3> columns_;
};

}  // namespace kognac::assign
