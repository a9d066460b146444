#pragma once

#include <span>
#include <string_view>

#include "storage/formats/dictionary_page.hpp"
#include "storage/pages/joined_file.hpp"
#include "storage/pages/page_writer.hpp"

// A dictionary is written in parts that each start on a whole page. A part has its stretch of level
// 0, and as its level 1 the first term of each of those pages.

namespace kognac {

/// Writes one level of a dictionary.
class DictionaryLevelWriter {
 public:
  /// The open page, its compressed copy and zstd's state.
  static constexpr std::size_t kMemory = kMiB;

  DictionaryLevelWriter(PageWriter& file, unsigned level) : file_(file), level_(level) {}

  /// Returns whether the term starts a page.
  bool add(std::string_view term);
  void finish();

 private:
  PageWriter& file_;
  unsigned level_;
  std::uint64_t terms_in_page_ = 0;
  std::uint64_t first_tail_ = 0;
  ByteBuffer page_;
  ByteBuffer previous_;
};

class DictionaryPartWriter {
 public:
  explicit DictionaryPartWriter(PageWriter& file)
      : file_(file), terms_(file, 0), first_terms_(file, 1) {}

  void add(std::string_view term) {
    if (terms_.add(term)) first_terms_.add(term);
  }
  void finish();

 private:
  PageWriter& file_;
  DictionaryLevelWriter terms_;
  DictionaryLevelWriter first_terms_;
};

/// Writes the levels above level 0 of the dictionary that these parts make.
void write_dictionary_index(std::span<const PageFile> parts, PageWriter& file);

/// Adds all levels of that dictionary to `file`. `index` is what `write_dictionary_index` wrote.
void join_dictionary(std::span<const PageFile> parts, const PageFile& index, JoinedFile& file);

}  // namespace kognac
