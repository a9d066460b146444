#include "storage/extmem/record_run.hpp"

#include <algorithm>
#include <utility>

#include "storage/extmem/record_merger.hpp"

namespace kognac {
namespace {

std::size_t count_before(const std::vector<Record>& records, const Record& bound) {
  return std::lower_bound(records.begin(), records.end(), bound) - records.begin();
}

}  // namespace

RecordRunWriter::RecordRunWriter(PageWriter& file, unsigned section, std::size_t batches,
                                 MergeLimits limits, std::size_t page_records)
    : file_(file),
      section_(section),
      limits_(std::move(limits)),
      top_(encode_varints({page_records})),
      index_(file, section + 1, page_records,
             [this](const Record& first) { top_.put_fixed(first); }),
      records_(file, section, page_records, [this](const Record& first) { index_.add(first); }) {
  if (batches > 1) batches_.emplace(limits_.scratch);
}

void RecordRunWriter::add_batch(const WriteBatch& write) {
  if (!batches_) return write(records_);
  batches_->add([&](PageWriter& file, unsigned section) {
    RecordPageWriter batch(file, section);
    write(batch);
    batch.finish();
  });
}

void RecordRunWriter::finish() {
  if (batches_) {
    RecordMerger(batches_->finish(), limits_).for_each([this](const Record& record) {
      records_.add(record);
    });
  }
  records_.finish();
  index_.finish();
  file_.add(section_ + 2, Codec::kNone, top_.view());
}

RecordRun::RecordRun(PageFile file, unsigned section) : file_(std::move(file)), section_(section) {
  PageCursor top(file_, section + 2);
  ByteReader page(top.read(0));
  page.varints(page_records_);
  while (!page.at_end()) top_.push_back(page.fixed<Record>());
}

std::uint64_t RecordRun::pages_before(const Record& bound) const {
  const std::size_t index_pages = count_before(top_, bound);
  if (index_pages == 0) return 0;
  std::vector<Record> firsts;
  decode_records(PageCursor(file_, section_ + 1).read(index_pages - 1), firsts);
  return (index_pages - 1) * page_records_ + count_before(firsts, bound);
}

RecordCursor::RecordCursor(const StoredRun& run, std::size_t read_ahead)
    : next_page_(0),
      end_page_(run.file.pages(run.section)),
      records_before_(0),
      pages_(run.file, run.section, {read_ahead}) {
  turn_page();
}

// The interval may begin on the last page that starts before it.
RecordCursor::RecordCursor(const RecordRun& run, const RecordInterval& interval,
                           std::size_t read_ahead)
    : interval_(interval),
      next_page_(std::max<std::uint64_t>(run.pages_before(interval.begin), 1) - 1),
      end_page_(run.pages_before(interval.end)),
      records_before_(next_page_ * run.page_records()),
      pages_(run.records().file, run.records().section, {read_ahead, end_page_}) {
  turn_page();
}

void RecordCursor::turn_page() {
  while (at_end() && next_page_ < end_page_) {
    decode_records(pages_.read(next_page_++), page_);
    next_ = page_.data();
    end_ = next_ + (next_page_ == end_page_ ? count_before(page_, interval_.end) : page_.size());
    if (page_.front() >= interval_.begin) continue;
    const std::size_t before = count_before(page_, interval_.begin);
    next_ += before;
    records_before_ += before;
  }
}

}  // namespace kognac
