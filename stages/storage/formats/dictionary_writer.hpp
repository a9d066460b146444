#pragma once

#include <deque>
#include <string_view>

#include "storage/formats/dictionary_page.hpp"
#include "storage/pages/page_writer.hpp"

namespace kognac {

/// Writes one level of a dictionary. Level 0 alone is a part, which `DictionaryWriter` can join.
class DictionaryLevelWriter {
 public:
  DictionaryLevelWriter(PageWriter& file, unsigned level) : file_(file), level_(level) {}

  /// Returns whether the term starts a page.
  bool add(std::string_view term);
  bool has_open_page() const { return terms_in_page_ != 0; }
  void finish();

 private:
  PageWriter& file_;
  unsigned level_;
  std::uint64_t terms_in_page_ = 0;
  ByteBuffer page_;
  ByteBuffer previous_;
};

/// Joins parts and single terms into a whole dictionary, and builds the levels above them.
class DictionaryWriter {
 public:
  explicit DictionaryWriter(PageWriter& file) : file_(file), terms_(file, 0) {}

  /// What came before it must end in a full page.
  void append(const PageFile& part);
  /// The same for one page of a part's level 0. `tails` reads that part's tails.
  void append_page(std::string_view page, PageCursor& tails);
  void add(std::string_view term);
  void finish();

 private:
  void index_page();

  PageWriter& file_;
  DictionaryLevelWriter terms_;
  ByteBuffer first_term_;  ///< Of the page that the index lacks yet.
  ByteBuffer renumbered_;
  std::deque<DictionaryLevelWriter> index_;
  std::uint64_t pages_ = 0;
};

}  // namespace kognac
