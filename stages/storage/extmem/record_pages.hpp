#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "storage/pages/page_writer.hpp"

// How the work folder and scratch store triples and other records, in any order. The first two
// words are coded against the record before, and the third against the last one with the same
// second word: an object against its predicate's last. One byte for each record has the lengths of
// the three differences, so that neither coding nor decoding needs a branch.

namespace kognac {

using Record = std::array<std::uint64_t, 3>;

/// The most that a page holds.
inline constexpr std::size_t kPageRecords = 1024;

void encode_records(std::span<const Record> records, ByteBuffer& page);
void decode_records(PageBytes page, std::vector<Record>& records);

/// Decodes only the first word of each record.
void decode_first_words(PageBytes page, std::vector<std::uint64_t>& words);

/// Writes records as one section.
class RecordPageWriter {
 public:
  static constexpr std::size_t kMemory = 2 * kPageRecords * (sizeof(Record) + 1);

  /// `on_page` is told the first record of each page.
  RecordPageWriter(PageWriter& file, unsigned section, std::size_t page_records = kPageRecords,
                   std::function<void(const Record&)> on_page = {});

  void add(const Record& record) {
    records_[size_] = record;
    if (++size_ == page_records_) finish();
  }

  /// Writes the open page.
  void finish();

 private:
  PageWriter& file_;
  unsigned section_;
  std::size_t page_records_;
  std::function<void(const Record&)> on_page_;
  std::vector<Record> records_;
  std::size_t size_ = 0;
  ByteBuffer page_;
};

/// Visits all records of a section, in reads of up to `read_ahead` bytes.
template <class Visit>
void for_each_record(const PageFile& file, unsigned section, std::size_t read_ahead, Visit visit) {
  PageCursor pages(file, section, {read_ahead});
  std::vector<Record> records;
  for (std::uint64_t page = 0; page < pages.pages(); ++page) {
    decode_records(pages.read(page), records);
    for (const Record& record : records) visit(record);
  }
}

}  // namespace kognac
