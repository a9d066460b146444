#include "storage/extmem/term_run.hpp"

#include <algorithm>

#include "storage/extmem/common_prefix.hpp"

namespace kognac {

std::size_t term_reader_memory(std::size_t longest_term) {
  return 24 * kKiB + PageCursor::memory() + 3 * std::min(longest_term, kLongestPackedTerm) +
         longest_term;
}

bool TermPageWriter::add(std::string_view term, std::initializer_list<std::uint64_t> values) {
  const std::size_t shared = common_prefix(previous_.view(), term);
  previous_.resize(shared);
  previous_.put_bytes(term.substr(shared, kLongestPackedTerm - shared));
  return add(term, shared, values);
}

bool TermPageWriter::add(std::string_view term, std::size_t shared,
                         std::initializer_list<std::uint64_t> values) {
  const bool alone = term.size() > kLongestPackedTerm;
  if (alone || page_.size() >= full_at_) finish();
  const bool starts_page = page_.empty();
  if (starts_page) shared = 0;

  const std::string_view suffix = term.substr(shared);
  char* out = page_.room_for((values.size() + 2) * kLongestVarint);
  for (const std::uint64_t value : values) out = write_varint(out, value);
  page_.end_at(write_varint(write_varint(out, shared), suffix.size()));
  if (alone) {
    file_.add(section_, Codec::kLz4, page_.view(), term);
    page_.clear();
    return true;
  }
  page_.put_bytes(suffix);
  // The first term does not count, or terms with a long common prefix would never share it.
  if (starts_page) full_at_ = page_.size() + page_bytes_;
  return starts_page;
}

void TermPageWriter::finish() {
  if (!page_.empty()) file_.add(section_, Codec::kLz4, page_.view());
  page_.clear();
}

TermRunReader::TermRunReader(const PageFile& file, TermRunLayout layout, std::string_view from)
    : cursor_(file, layout.section), value_count_(layout.values), end_page_(cursor_.pages()) {
  if (!from.empty() && cursor_.pages() > 1) {
    TermRunReader index(file, layout.index());
    leap_to(from, index);
  } else {
    start_page(0, 0);
    advance_to(from);
  }
}

TermRunReader::TermRunReader(const PageFile& file, TermRunLayout layout, const TermPages& pages,
                             std::size_t read_ahead)
    : cursor_(file, layout.section, {read_ahead, pages.end}),
      value_count_(layout.values),
      end_page_(std::min(pages.end, cursor_.pages())) {
  start_page(pages.first, pages.first_position);
}

void TermRunReader::advance() {
  ++position_;
  if (page_.at_end()) {
    at_end_ = on_last_page();
    if (at_end_) return;
    page_ = ByteReader(cursor_.read(next_page_++));
    text_.clear();
  }
  for (unsigned index = 0; index < value_count_; ++index) values_[index] = page_.varint();
  shared_ = page_.varint();
  term_ = page_.string();
  if (shared_ > text_.size()) page_.throw_malformed();
  if (term_.size() > kLongestPackedTerm) return;
  text_.resize(shared_);
  text_.put_bytes(term_);
  term_ = text_.view();
}

bool TermRunReader::leap_to(std::string_view target, TermRunReader& index) {
  std::uint64_t page = 0;
  std::uint64_t position = 0;
  for (const std::string_view key = target.substr(0, kLongestPackedTerm);
       !index.at_end() && index.term() < key; index.advance()) {
    page = index.value(0);
    position = index.value(1);
  }
  if (page >= next_page_) start_page(page, position);
  return advance_to(target);
}

void TermRunReader::start_page(std::uint64_t page, std::uint64_t position) {
  next_page_ = page;
  page_ = ByteReader();
  advance();
  position_ = position;
}

}  // namespace kognac
