#pragma once

#include <cstdint>
#include <string_view>

#include "storage/pages/byte_buffer.hpp"

// A dictionary lists terms in byte order, 128 to a prefix-compressed page, so that a term's rank
// gives its page. Level 0 has all terms, and each level above the first term of each page below.
// The end of a long suffix is a page of its own, a "tail", so that pages stay small.

namespace kognac {

// Terms compress far better together than alone, so pages are as large as one look-up can afford,
// and only very long terms have a tail.
inline constexpr std::uint64_t kPageTerms = 128;
inline constexpr std::size_t kLongestInlineSuffix = 2000;
inline constexpr std::size_t kInlineBytesOfLongSuffix = 32;

/// The first two, as the format of a file has them.
constexpr std::uint64_t page_terms(std::uint32_t version) { return version == 1 ? 64 : kPageTerms; }
constexpr std::size_t longest_inline_suffix(std::uint32_t version) {
  return version == 1 ? 128 : kLongestInlineSuffix;
}

/// Sections below this one are free for the columns that go with a dictionary.
inline constexpr unsigned kFirstDictionarySection = 4;

constexpr unsigned terms_section(unsigned level) { return kFirstDictionarySection + 2 * level; }
constexpr unsigned tails_section(unsigned level) { return terms_section(level) + 1; }

/// One term: the first `shared` bytes of the one before, then `head`, then the tail if any.
struct DictionaryEntry {
  std::uint64_t shared;
  std::string_view head;
  std::uint64_t tail_bytes;
  std::uint64_t tail;  ///< Its page number.
};

class DictionaryPage {
 public:
  DictionaryPage() = default;
  DictionaryPage(PageBytes page, std::uint32_t version)
      : reader_(page),
        next_tail_(reader_.varint()),
        longest_inline_(longest_inline_suffix(version)) {}

  [[noreturn]] void throw_malformed() const { reader_.throw_malformed(); }
  bool at_end() const { return reader_.at_end(); }

  DictionaryEntry next() {
    const std::uint64_t shared = reader_.varint();
    const std::uint64_t suffix = reader_.varint();
    if (suffix <= longest_inline_) return {shared, reader_.bytes(suffix), 0, 0};
    return {shared, reader_.bytes(kInlineBytesOfLongSuffix), suffix - kInlineBytesOfLongSuffix,
            next_tail_++};
  }

 private:
  ByteReader reader_;
  std::uint64_t next_tail_ = 0;
  std::size_t longest_inline_ = 0;
};

}  // namespace kognac
