#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "storage/pages/page_file.hpp"
#include "storage/pages/page_writer.hpp"

// A term run is a list of terms in byte order, prefix-compressed, each with a few integers.
// It takes two sections: the terms, and an index with the first term and position of each page.

namespace kognac {

struct TermRunLayout {
  unsigned section = 0;  ///< The index is the one after it.
  unsigned values = 0;   ///< At most 4.

  constexpr TermRunLayout index() const { return {section + 1, 2}; }
};

/// A longer term has a page to itself, is never copied, and is cut to this length in the index.
inline constexpr std::size_t kLongestPackedTerm = 64 * kKiB;

/// The size of a page in scratch.
inline constexpr std::size_t kSpilledTermPage = 16 * kKiB;

/// What a `TermRunReader` may hold, unless it reads ahead.
std::size_t term_reader_memory(std::size_t longest_term);

/// Some neighbouring pages of a run.
struct TermPages {
  std::uint64_t first = 0;
  std::uint64_t first_position = 0;  ///< Of the first term on them.
  std::uint64_t end = ~std::uint64_t{0};
};

/// One section of prefix-compressed pages.
class TermPageWriter {
 public:
  TermPageWriter(PageWriter& file, unsigned section, std::size_t page_bytes)
      : file_(file), section_(section), page_bytes_(page_bytes) {}

  /// Returns whether the term starts a page.
  bool add(std::string_view term, std::initializer_list<std::uint64_t> values);

  /// The same, for a caller who knows that each term has `shared` bytes or more in common with
  /// the one before. One run takes all its terms in one of the two ways.
  bool add(std::string_view term, std::size_t shared, std::initializer_list<std::uint64_t> values);

  void finish();

 private:
  PageWriter& file_;
  unsigned section_;
  std::size_t page_bytes_;
  std::size_t full_at_ = 0;
  ByteBuffer page_;
  ByteBuffer previous_;
};

class TermRunWriter {
 public:
  TermRunWriter(PageWriter& file, TermRunLayout layout, std::size_t page_bytes)
      : terms_(file, layout.section, page_bytes), index_(file, layout.section + 1, page_bytes) {}

  /// As `TermPageWriter`'s.
  void add(std::string_view term, std::initializer_list<std::uint64_t> values = {}) {
    count(term, terms_.add(term, values));
  }
  void add(std::string_view term, std::size_t shared, std::initializer_list<std::uint64_t> values) {
    count(term, terms_.add(term, shared, values));
  }

  std::uint64_t size() const { return size_; }

  void finish() {
    terms_.finish();
    index_.finish();
  }

 private:
  void count(std::string_view term, bool starts_page) {
    if (starts_page) index_.add(term.substr(0, kLongestPackedTerm), {pages_++, size_});
    ++size_;
  }

  TermPageWriter terms_;
  TermPageWriter index_;
  std::uint64_t pages_ = 0;
  std::uint64_t size_ = 0;
};

/// Stands on one term of a run at a time, and moves only forwards.
class TermRunReader {
 public:
  /// Starts at the first term that is not below `from`.
  TermRunReader(const PageFile& file, TermRunLayout layout, std::string_view from = {});
  /// Reads just these pages, in reads of up to `read_ahead` bytes.
  TermRunReader(const PageFile& file, TermRunLayout layout, const TermPages& pages,
                std::size_t read_ahead);

  bool at_end() const { return at_end_; }
  std::string_view term() const { return term_; }
  /// The term has at least so many bytes in common with the one before it.
  std::size_t shared() const { return shared_; }
  bool on_last_page() const { return next_page_ >= end_page_; }
  std::uint64_t value(unsigned index) const { return values_[index]; }
  std::uint64_t position() const { return position_; }

  void advance();

  /// Moves to the first term that is not below `target`, and returns whether it is `target`.
  bool advance_to(std::string_view target) {
    while (!at_end_) {
      if (const int order = term_.compare(target); order >= 0) return order == 0;
      advance();
    }
    return false;
  }

  /// The same for a distant target: passes over the pages that `index`, a reader of this run's
  /// index, shows to lie before it.
  bool leap_to(std::string_view target, TermRunReader& index);

 private:
  void start_page(std::uint64_t page, std::uint64_t position);

  PageCursor cursor_;
  unsigned value_count_;
  std::uint64_t next_page_ = 0;
  std::uint64_t end_page_;
  ByteReader page_;
  ByteBuffer text_;
  std::string_view term_;
  std::size_t shared_ = 0;
  std::array<std::uint64_t, 4> values_{};
  std::uint64_t position_ = 0;
  bool at_end_ = false;
};

}  // namespace kognac
