#include "storage/formats/column.hpp"

namespace kognac {

void ColumnWriter::finish() {
  if (rows_ == 0) return;
  file_.add(section_, page_rows_ == kLookupRows ? Codec::kNone : Codec::kLz4, encoder_.finish());
  encoder_.reset();
  rows_ = 0;
}

void ColumnReader::turn_page() {
  decoder_ = ColumnDecoder(cursor_.read(next_page_++));
  decoder_.skip(std::exchange(rows_to_skip_, 0));
}

std::uint64_t column_row(const PageCache& file, unsigned section, std::uint64_t row) {
  const PageCache::Page page = file.page(section, row / kLookupRows);
  ColumnDecoder column(file.file().as_page(page->view()));
  column.skip(row % kLookupRows);
  return column.next();
}

}  // namespace kognac
