#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "storage/formats/dictionary_page.hpp"
#include "storage/pages/page_cache.hpp"

namespace kognac {

/// Finds terms by rank, and ranks by term. Safe from many threads.
class Dictionary {
 public:
  struct Place {
    std::uint64_t rank = 0;  ///< Of the first term that is not below the one sought.
    bool found = false;
  };

  explicit Dictionary(const PageCache& cache)
      : cache_(cache), page_terms_(page_terms(cache.file().version())) {}

  std::string term(std::uint64_t rank) const;
  Place find(std::string_view term) const;

 private:
  Place find_in_page(unsigned level, std::uint64_t number, std::string_view term) const;
  PageCache::Page tail_of(const DictionaryEntry& entry, unsigned level) const;

  const PageCache& cache_;
  std::uint64_t page_terms_;
};

/// Reads one level of a dictionary in order.
class DictionaryScanner {
 public:
  explicit DictionaryScanner(const PageFile& file, std::uint64_t first_rank = 0,
                             unsigned level = 0);

  /// Valid until the next call. The caller knows how many terms there are.
  std::string_view next();

  /// Passes over terms, without reading the pages and tails that the next one does not need.
  void skip(std::uint64_t count);

  bool at_end() const { return page_.at_end() && next_page_ >= pages_.pages(); }

 private:
  DictionaryEntry read_head();
  void read_tail(const DictionaryEntry& entry);

  PageCursor pages_;
  PageCursor tails_;
  std::uint64_t page_terms_;
  std::uint64_t next_page_ = 0;
  std::uint64_t next_rank_ = 0;
  DictionaryPage page_;
  ByteBuffer term_;
};

}  // namespace kognac
