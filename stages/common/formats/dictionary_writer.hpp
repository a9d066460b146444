#pragma once

#include <deque>
#include <string_view>

#include "common/formats/dictionary_page.hpp"
#include "common/io/page_writer.hpp"

namespace kognac {

/// Writes one level of a dictionary. Level 0 alone is a part, which `DictionaryWriter` can join.
class DictionaryLevelWriter {
 public:
  DictionaryLevelWriter(PageWriter& file, unsigned level) : file_(file), level_(level) {}

  /// Returns whether the term starts a page.
  bool add(std::string_view term);
  void finish();

 private:
  PageWriter& file_;
  unsigned level_;
  std::uint64_t terms_in_page_ = 0;
  ByteBuffer page_;
  ByteBuffer previous_;
};

/// Joins parts into a whole dictionary, and builds the levels above them.
class DictionaryWriter {
 public:
  explicit DictionaryWriter(PageWriter& file) : file_(file) {}

  /// Only the last part may end in a page that is not full.
  void append(const PageFile& part);
  void finish();

 private:
  void add_to_index(std::string_view first_term);

  PageWriter& file_;
  std::deque<DictionaryLevelWriter> index_;
  std::uint64_t pages_ = 0;
};

}  // namespace kognac
