#include "result/term_batch.hpp"

#include <algorithm>

#include "storage/extmem/record_sort.hpp"

namespace kognac {
namespace {

constexpr std::size_t kRecentIds = 16 * kKiB;

/// Finds the ranks of IDs that never descend.
class RankSeeker {
 public:
  explicit RankSeeker(const Result::Files& files) : files_(files), pages_(files.ranks.file(), 0) {}

  std::uint64_t rank_of(Id id) {
    const std::uint64_t row = id - files_.id_range.begin;
    if (row >= files_.manifest.terms) files_.triples.throw_damaged("an ID has no term");
    if (row < next_row_) return rank_;
    if (row / kLookupRows * kLookupRows >= next_row_) {
      page_ = ColumnDecoder(pages_.read(row / kLookupRows));
      next_row_ = row / kLookupRows * kLookupRows;
    }
    page_.skip(row - next_row_);
    next_row_ = row + 1;
    return rank_ = page_.next();
  }

 private:
  const Result::Files& files_;
  PageCursor pages_;
  ColumnDecoder page_;
  std::uint64_t next_row_ = 0;
  std::uint64_t rank_ = 0;
};

}  // namespace

TermBatch::TermBatch(const Result::Files& files, std::size_t ids, std::size_t text)
    : files_(files), requests_(ids), terms_(ids), text_(text), recent_(kRecentIds) {}

void TermBatch::process(std::size_t count, const Span& request_rows, const Span& use_rows) {
  for (std::size_t begin = 0, rows = count; begin < count;) {
    rows = std::min(rows, count - begin);
    size_ = 0;
    request_rows(begin, begin + rows);
    turn_ids_to_ranks();
    if (const std::size_t met = read_terms(); met < size_) {
      if (rows == 1) files_.terms.file().throw_damaged("a term is longer than the manifest says");
      rows = std::max<std::size_t>(rows * met / size_ * 3 / 4, 1);
      continue;
    }
    use_rows(begin, begin + rows);
    begin += rows;
    if (text_used_ < text_.size() / 3) rows *= 2;
  }
}

void TermBatch::turn_ids_to_ranks() {
  sort_records<2>(requests_.first(size_));
  RankSeeker ranks(files_);
  for (auto& request : requests_.first(size_)) request[0] = ranks.rank_of(request[0]);
  sort_records<2>(requests_.first(size_));
}

std::size_t TermBatch::read_terms() {
  DictionaryScanner dictionary = files_.terms_by_rank();
  std::uint64_t next_rank = 0;
  std::string_view term;
  text_used_ = 0;
  for (std::size_t index = 0; index < size_; ++index) {
    const auto [rank, slot] = requests_[index];
    if (rank >= next_rank) {
      dictionary.skip(rank - next_rank);
      next_rank = rank + 1;
      const std::string_view read = dictionary.next();
      if (read.size() > text_.size() - text_used_) return index;
      term = {text_.data() + text_used_, read.copy(text_.data() + text_used_, read.size())};
      text_used_ += term.size();
    }
    terms_[slot] = term;
  }
  return size_;
}

}  // namespace kognac
