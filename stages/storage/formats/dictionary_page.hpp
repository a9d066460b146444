#pragma once

#include <cstdint>
#include <string_view>

#include "storage/pages/byte_buffer.hpp"

// A dictionary lists terms in byte order, 64 to a prefix-compressed page, so that a term's rank
// gives its page. Level 0 has all terms, and each level above the first term of each page below.
// The end of a long suffix is a page of its own, a "tail", so that pages stay small.

namespace kognac {

inline constexpr std::uint64_t kPageTerms = 64;
inline constexpr std::size_t kLongestInlineSuffix = 128;
inline constexpr std::size_t kInlineBytesOfLongSuffix = 32;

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
  explicit DictionaryPage(PageBytes page) : reader_(page), next_tail_(reader_.varint()) {}

  [[noreturn]] void throw_malformed() const { reader_.throw_malformed(); }
  bool at_end() const { return reader_.at_end(); }

  DictionaryEntry next() {
    const std::uint64_t shared = reader_.varint();
    const std::uint64_t suffix = reader_.varint();
    if (suffix <= kLongestInlineSuffix) return {shared, reader_.bytes(suffix), 0, 0};
    return {shared, reader_.bytes(kInlineBytesOfLongSuffix), suffix - kInlineBytesOfLongSuffix,
            next_tail_++};
  }

 private:
  ByteReader reader_;
  std::uint64_t next_tail_ = 0;
};

}  // namespace kognac
