#pragma once

#include <algorithm>
#include <cstring>
#include <string_view>
#include <utility>

#include "storage/extmem/common_prefix.hpp"
#include "storage/extmem/loser_tree.hpp"
#include "storage/pages/byte_buffer.hpp"

namespace kognac {

/// Offset-value coding, which spares a merge from reading the long prefixes that terms share.
///
/// A term is cut into words of four bytes, as if zeros followed it. Its code against a term that
/// is not above it names the first word in which they differ, and has that word's value. Two codes
/// against one term then order as their terms do, unless they are equal.
struct OffsetValueCode {
  static constexpr std::size_t kWordBytes = 4;
  static constexpr std::uint64_t kLastWord = 0xFFFFFFFE;
  static constexpr std::uint64_t kNoDifference = 0;

  /// Where the word that a code names starts.
  static std::size_t offset_of(std::uint64_t code) {
    return (kLastWord - (code >> 32U)) * kWordBytes;
  }

  /// The code of `term` against one that differs from it first at byte `difference`.
  static std::uint64_t at(std::string_view term, std::size_t difference) {
    const std::size_t word = difference / kWordBytes;
    std::uint32_t value = 0;
    if (term.size() >= (word + 1) * kWordBytes) {
      std::memcpy(&value, term.data() + word * kWordBytes, kWordBytes);
    } else {
      for (std::size_t byte = term.size(); byte-- > word * kWordBytes;) {
        value = value << 8U | static_cast<unsigned char>(term[byte]);
      }
    }
    return (kLastWord - word) << 32U | __builtin_bswap32(value);
  }

  /// The code of `term` against one that shares exactly `shared` bytes with it, and is not above.
  static std::uint64_t after(std::string_view term, std::size_t shared) {
    while (shared < term.size() && term[shared] == '\0') ++shared;
    return shared == term.size() ? kNoDifference : at(term, shared);
  }
};

/// Orders the cursors of a `LoserTree` by their terms' bytes. A cursor has `term()`, and
/// `shared()`: how many bytes that is known to have in common with the term before it in its run.
///
/// `visit(cursor, shared, repeats)` is called for each term, while `last()` is still the one
/// before. `shared` bytes are common to both, and `repeats` says that they are the same.
template <class Cursor, class Visit>
class TermOrder {
 public:
  explicit TermOrder(Visit visit) : visit_(std::move(visit)) {}

  /// The term that was taken last.
  std::string_view last() const { return last_.view(); }

  std::uint64_t code_of(const Cursor& cursor) const {
    return OffsetValueCode::after(cursor.term(), 0);
  }

  std::uint64_t take(Cursor& cursor, std::uint64_t code) {
    const std::string_view term = cursor.term();
    const std::size_t shared = shared_from(last(), term, OffsetValueCode::offset_of(code));
    const bool repeats = std::exchange(started_, true) && shared == term.size();
    visit_(cursor, shared, repeats);
    last_.resize(shared);
    last_.put_bytes(term.substr(shared));

    cursor.advance();
    if (cursor.at_end()) return kEndOfRun;
    return OffsetValueCode::after(cursor.term(),
                                  shared_from(last(), cursor.term(), cursor.shared()));
  }

  static bool less(const Cursor& left_cursor, std::uint64_t& left_code, const Cursor& right_cursor,
                   std::uint64_t& right_code) {
    const std::string_view left = left_cursor.term();
    const std::string_view right = right_cursor.term();
    const std::size_t shared = shared_from(left, right, OffsetValueCode::offset_of(left_code));
    const bool is_less = shared < right.size() &&
                         (shared == left.size() || static_cast<unsigned char>(left[shared]) <
                                                       static_cast<unsigned char>(right[shared]));
    (is_less ? right_code : left_code) = OffsetValueCode::after(is_less ? right : left, shared);
    return is_less;
  }

 private:
  /// The common prefix of two terms that agree before `known`, as far as both reach.
  static std::size_t shared_from(std::string_view left, std::string_view right, std::size_t known) {
    known = std::min({known, left.size(), right.size()});
    left.remove_prefix(known);
    right.remove_prefix(known);
    return known + common_prefix(left, right);
  }

  Visit visit_;
  ByteBuffer last_;
  bool started_ = false;
};

}  // namespace kognac
