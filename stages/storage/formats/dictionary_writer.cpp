#include "storage/formats/dictionary_writer.hpp"

#include "storage/extmem/common_prefix.hpp"
#include "storage/extmem/term_run.hpp"

namespace kognac {

bool DictionaryLevelWriter::add(std::string_view term) {
  const bool starts_page = terms_in_page_ == 0;
  if (starts_page) page_.put_varint(file_.pages(tails_section(level_)));

  const std::size_t shared = common_prefix(previous_.view(), term);
  const std::string_view suffix = term.substr(shared);
  page_.put_varint(shared);
  page_.put_varint(suffix.size());
  if (suffix.size() <= kLongestInlineSuffix) {
    page_.put_bytes(suffix);
  } else {
    page_.put_bytes(suffix.substr(0, kInlineBytesOfLongSuffix));
    file_.add(tails_section(level_), Codec::kNone, suffix.substr(kInlineBytesOfLongSuffix));
  }
  // Sharing stops at this length, so that no writer holds a copy of a huge term.
  previous_.resize(shared);
  previous_.put_bytes(suffix.substr(0, kLongestPackedTerm - shared));

  if (++terms_in_page_ == kPageTerms) finish();
  return starts_page;
}

void DictionaryLevelWriter::finish() {
  if (has_open_page()) file_.add(terms_section(level_), Codec::kNone, page_.view());
  terms_in_page_ = 0;
  page_.clear();
  previous_.clear();
}

void DictionaryWriter::append(const PageFile& part) {
  PageCursor pages(part, terms_section(0));
  PageCursor tails(part, tails_section(0));
  for (std::uint64_t page = 0; page < pages.pages(); ++page) append_page(pages.read(page), tails);
}

void DictionaryWriter::append_page(std::string_view bytes, PageCursor& tails) {
  ByteReader entries(bytes);
  entries.varint();
  renumbered_.clear();
  renumbered_.put_varint(file_.pages(tails_section(0)));
  renumbered_.put_bytes(entries.rest());
  // Each page follows its tails, so the file does not show where the parts were cut.
  for (DictionaryPage page(bytes); !page.at_end();) {
    const DictionaryEntry entry = page.next();
    std::string_view tail;
    if (entry.tail_bytes != 0) {
      const PageCursor::StoredPage stored = tails.read_stored(entry.tail);
      file_.add_stored(tails_section(0), Codec::kNone, stored);
      tail = stored.bytes;
    }
    if (first_term_.empty()) {
      first_term_.put_bytes(entry.head);
      first_term_.put_bytes(tail);
    }
    if (tails.pages() == 0) break;
  }
  file_.add(terms_section(0), Codec::kNone, renumbered_.view());
  index_page();
}

void DictionaryWriter::add(std::string_view term) {
  if (terms_.add(term)) first_term_.put_bytes(term);
  if (!terms_.has_open_page()) index_page();
}

void DictionaryWriter::index_page() {
  // Every level starts with the very first term. As a search needs no copy of it, the levels
  // above hold the empty string there, and can be begun late.
  std::uint64_t row = pages_++;
  for (unsigned level = 1; row != 0; ++level, row /= kPageTerms) {
    if (level > index_.size()) index_.emplace_back(file_, level).add("");
    if (!index_[level - 1].add(first_term_.view())) break;
  }
  first_term_.clear();
}

void DictionaryWriter::finish() {
  if (terms_.has_open_page()) {
    terms_.finish();
    index_page();
  }
  for (DictionaryLevelWriter& level : index_) level.finish();
}

}  // namespace kognac
