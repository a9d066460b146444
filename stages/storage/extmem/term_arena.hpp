#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "storage/units.hpp"

namespace kognac {

/// Terms, one after another in borrowed memory, numbered as they come.
class TermArena {
 public:
  using Offset = std::uint32_t;

  /// The most that a term takes beyond its text.
  static constexpr std::size_t kOverhead = 24;
  /// A longer term is held through a pointer, so that it need not be copied.
  static constexpr std::size_t kLongestInline = 4 * kKiB;

  explicit TermArena(char* memory) : memory_(memory) {}

  std::uint32_t terms() const { return terms_; }
  Offset bytes() const { return end_; }

  /// From now on, long terms stay where they are. The caller keeps them alive.
  void borrow_long_terms() { borrowing_ = true; }

  Offset add(std::string_view term) {
    const Offset offset = end_;
    append(Header{terms_++, static_cast<std::uint32_t>(term.size())});
    if (term.size() > kLongestInline) {
      append<const char*>(borrowing_ ? term.data() : memory_ + end_ + sizeof(char*));
      if (borrowing_) return offset;
    }
    term.copy(memory_ + end_, term.size());
    end_ += static_cast<Offset>(term.size());
    return offset;
  }

  std::uint32_t number(Offset offset) const { return load<Header>(offset).number; }

  /// Eight readable bytes follow it.
  std::string_view text(Offset offset) const {
    const std::size_t size = load<Header>(offset).size;
    offset += sizeof(Header);
    return {size > kLongestInline ? load<const char*>(offset) : memory_ + offset, size};
  }

  /// Fetches a term's size, and its text at `depth`.
  void prefetch(Offset offset, std::size_t depth = 56) const {
    __builtin_prefetch(memory_ + offset);
    __builtin_prefetch(memory_ + offset + sizeof(Header) + depth);
  }

  template <class Visit>
  void for_each_offset(Visit visit) const {
    for (Offset offset = kFirstOffset; offset < end_;) {
      visit(offset);
      __builtin_prefetch(memory_ + std::min<std::size_t>(offset + 2 * kKiB, end_));
      const std::string_view term = text(offset);
      offset += sizeof(Header);
      if (term.size() > kLongestInline) offset += sizeof(char*);
      if (term.data() == memory_ + offset) offset += static_cast<Offset>(term.size());
    }
  }

 private:
  static constexpr Offset kFirstOffset = 8;

  struct Header {
    std::uint32_t number;
    std::uint32_t size;
  };

  template <class T>
  void append(T value) {
    std::memcpy(memory_ + end_, &value, sizeof value);
    end_ += sizeof value;
  }

  template <class T>
  T load(Offset offset) const {
    T value;
    std::memcpy(&value, memory_ + offset, sizeof value);
    return value;
  }

  char* memory_;
  Offset end_ = kFirstOffset;
  std::uint32_t terms_ = 0;
  bool borrowing_ = false;
};

}  // namespace kognac
