#include "storage/formats/dictionary.hpp"

#include <algorithm>
#include <array>

#include "storage/extmem/common_prefix.hpp"
#include "storage/extmem/term_run.hpp"

namespace kognac {
namespace {

/// Each entry's place depends on the one before, so its cache misses would come one by one.
void prefetch_page(std::string_view page) {
  for (std::size_t line = 0; line < std::min(page.size(), kKiB); line += 64)
    __builtin_prefetch(&page[line]);
}

}  // namespace

std::string Dictionary::term(std::uint64_t rank) const {
  const PageCache::Page bytes = cache_.page(terms_section(0), rank / page_terms_);
  prefetch_page(bytes->view());
  DictionaryPage page(cache_.file().as_page(bytes->view()), cache_.file().version());
  std::array<DictionaryEntry, kPageTerms> entries;
  const std::size_t count = rank % page_terms_ + 1;
  std::uint64_t length = 0;
  for (std::size_t slot = 0; slot < count; ++slot) {
    const DictionaryEntry& entry = entries[slot] = page.next();
    if (entry.shared > std::min<std::uint64_t>(length, kLongestPackedTerm)) page.throw_malformed();
    length = entry.shared + entry.head.size() + entry.tail_bytes;
  }
  // The term grows by the tail that was read, not by the length that its entry claims.
  const DictionaryEntry& last = entries[count - 1];
  std::string term(last.shared + last.head.size(), '\0');
  last.head.copy(&term[last.shared], last.head.size());
  if (last.tail_bytes != 0) term += tail_of(last, 0)->view();

  // Fill the shared part from the back, each entry giving the bytes that no later one replaced.
  length = last.shared;
  for (std::size_t slot = count - 1; length > 0;) {
    const DictionaryEntry& entry = entries[--slot];
    if (entry.shared >= length) continue;
    const std::size_t filled =
        entry.shared + entry.head.copy(&term[entry.shared], length - entry.shared);
    if (filled < length) tail_of(entry, 0)->view().copy(&term[filled], length - filled);
    length = entry.shared;
  }
  return term;
}

Dictionary::Place Dictionary::find(std::string_view term) const {
  if (cache_.file().pages(terms_section(0)) == 0) return {};
  unsigned level = 0;
  while (cache_.file().pages(terms_section(level)) > 1) ++level;
  std::uint64_t page = 0;
  for (; level > 0; --level) {
    const Place place = find_in_page(level, page, term);
    page = place.found ? place.rank : place.rank - 1;
  }
  return find_in_page(0, page, term);
}

Dictionary::Place Dictionary::find_in_page(unsigned level, std::uint64_t number,
                                           std::string_view term) const {
  const PageCache::Page bytes = cache_.page(terms_section(level), number);
  prefetch_page(bytes->view());
  std::uint64_t rank = number * page_terms_;
  std::size_t matched = 0;  // By the last entry passed, which is below `term`.
  for (DictionaryPage page(cache_.file().as_page(bytes->view()), cache_.file().version());
       !page.at_end(); ++rank) {
    const DictionaryEntry entry = page.next();
    if (entry.shared > matched) continue;

    std::string_view wanted = term.substr(entry.shared);
    std::string_view piece = entry.head;
    PageCache::Page tail;
    if (entry.tail_bytes != 0 && wanted.starts_with(piece)) {
      wanted.remove_prefix(piece.size());
      tail = tail_of(entry, level);
      piece = tail->view();
    }
    const std::size_t same = common_prefix(piece, wanted);
    const int order = piece.substr(same, 1).compare(wanted.substr(same, 1));
    if (order >= 0) return {rank, order == 0};
    matched = term.size() - wanted.size() + same;
  }
  return {rank, false};
}

PageCache::Page Dictionary::tail_of(const DictionaryEntry& entry, unsigned level) const {
  PageCache::Page tail = cache_.page(tails_section(level), entry.tail);
  if (tail->size() != entry.tail_bytes) cache_.file().throw_damaged("a term has not its length");
  return tail;
}

DictionaryScanner::DictionaryScanner(const PageFile& file, std::uint64_t first_rank, unsigned level)
    : pages_(file, terms_section(level)),
      tails_(file, tails_section(level)),
      page_terms_(page_terms(file.version())) {
  skip(first_rank);
}

std::string_view DictionaryScanner::next() {
  const DictionaryEntry entry = read_head();
  if (entry.tail_bytes != 0) read_tail(entry);
  return term_.view();
}

void DictionaryScanner::skip(std::uint64_t count) {
  const std::uint64_t wanted = next_rank_ + count;
  if (wanted / page_terms_ >= next_page_) {
    next_page_ = wanted / page_terms_;
    next_rank_ = next_page_ * page_terms_;
    page_ = DictionaryPage();
  }
  while (next_rank_ < wanted) {
    const DictionaryEntry entry = read_head();
    if (entry.tail_bytes == 0 || page_.at_end()) continue;
    if (DictionaryPage(page_).next().shared > term_.size()) read_tail(entry);
  }
}

DictionaryEntry DictionaryScanner::read_head() {
  if (page_.at_end()) {
    page_ = DictionaryPage(pages_.read(next_page_++), pages_.file().version());
    term_.clear();
  }
  const DictionaryEntry entry = page_.next();
  if (entry.shared > term_.size()) page_.throw_malformed();
  term_.resize(entry.shared);
  term_.put_bytes(entry.head);
  ++next_rank_;
  return entry;
}

void DictionaryScanner::read_tail(const DictionaryEntry& entry) {
  const std::string_view tail = tails_.read(entry.tail);
  if (tail.size() != entry.tail_bytes) page_.throw_malformed();
  term_.put_bytes(tail);
}

}  // namespace kognac
