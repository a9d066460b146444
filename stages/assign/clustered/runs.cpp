#include "assign/clustered/runs.hpp"

#include <algorithm>

namespace kognac::assign {
namespace {

void decode_records(std::string_view bytes, std::vector<Record>& records) {
  records.clear();
  for (RecordPage page(bytes); !page.at_end();) records.push_back(page.next());
}

std::size_t count_before(const std::vector<Record>& records, const Record& bound) {
  return std::lower_bound(records.begin(), records.end(), bound) - records.begin();
}

/// How many pages of a run start before `bound`.
std::uint64_t pages_before(PageCursor index, const Record& bound, std::vector<Record>& firsts) {
  std::uint64_t pages = 0;
  for (std::uint64_t page = 0; page < index.pages(); ++page) {
    decode_records(index.read(page), firsts);
    pages += count_before(firsts, bound);
    if (firsts.back() >= bound) break;
  }
  return pages;
}

}  // namespace

void RunWriter::finish() {
  if (records_.size() > 0) records_.end_page();
  if (index_.size() > 0) index_.end_page();
}

std::size_t records_per_page(const SortedTerms& sorted) {
  return std::clamp<std::size_t>(sorted.largest_range() / 32, 2, 1024);
}

void commit_run(const fs::path& path, const SortedTerms& sorted, Sorter& sorter) {
  PageWriter file(path, kRunKind);
  RunWriter run(file, 0, records_per_page(sorted));
  while (const Record* record = sorter.next()) run.add(*record);
  run.finish();
  file.commit();
}

Runs::Runs(const UnitFiles& files, const SortedTerms& sorted, unsigned section)
    : section_(section), page_records_(records_per_page(sorted)) {
  for (std::size_t unit = 0; unit < sorted.size(); ++unit) {
    files_.emplace_back(files[unit], kRunKind);
  }
}

std::uint64_t Runs::read(const Record& begin, const Record& end,
                         const std::function<void(std::span<const Record>)>& visit) const {
  std::uint64_t before = 0;
  std::vector<Record> records;
  for (const PageFile& file : files_) {
    const std::uint64_t earlier_pages = pages_before({file, section_ + 1}, begin, records);
    std::uint64_t page = std::max<std::uint64_t>(earlier_pages, 1) - 1;
    before += page * page_records_;
    for (PageCursor cursor(file, section_); page < cursor.pages(); ++page) {
      decode_records(cursor.read(page), records);
      const std::size_t first = count_before(records, begin);
      const std::size_t last = count_before(records, end);
      before += first;
      visit(std::span(records).subspan(first, last - first));
      if (last < records.size()) break;
    }
  }
  return before;
}

void Runs::read(const SortedRange& range,
                const std::function<void(std::span<const Record>)>& visit) const {
  read({range.first_rank}, {range.first_rank + range.size}, visit);
}

std::vector<Record> Runs::divide(const fs::path& scratch, std::size_t memory) const {
  Sorter samples(scratch, memory);
  std::uint64_t count = 0;
  std::vector<Record> firsts;
  for (const PageFile& file : files_) {
    PageCursor index(file, section_ + 1);
    for (std::uint64_t page = 0; page < index.pages(); ++page) {
      decode_records(index.read(page), firsts);
      for (const Record& first : firsts) samples.push(first);
      count += firsts.size();
    }
  }
  std::vector<Record> bounds;
  const std::uint64_t step = divide_up(count, files_.size());
  for (std::uint64_t sample = 0; sample < count; ++sample) {
    const Record& record = *samples.next();
    if (sample % step == 0) bounds.push_back(record);
  }
  bounds.resize(files_.size() + 1, kAfterAllRecords);
  return bounds;
}

}  // namespace kognac::assign
