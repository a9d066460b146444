#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "input/input_reader.hpp"
#include "storage/extmem/term_arena.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::scan {

/// A statement as three terms' numbers in a `TermArena`.
struct NumberedTriple {
  std::uint32_t subject;
  std::uint32_t predicate;
  std::uint32_t object;
};

/// Finds the terms of an arena by their text: open addressing, at most half full.
class TermTable {
 public:
  static constexpr std::size_t kBytesPerTerm = 16;

  /// `capacity` is a power of two.
  explicit TermTable(std::size_t capacity);

  std::size_t capacity() const { return slots_.size() / 2; }

  /// Numbers the statements' terms, adding the new ones to `arena`, and writes one triple for each
  /// statement, from `last` downwards.
  void intern(std::span<const Statement> statements, TermArena& arena, NumberedTriple* last);

  /// The term's number, if it was interned.
  std::optional<std::uint32_t> find(std::string_view term, const TermArena& arena);

  /// The table's memory, for other use until `clear`.
  void* memory() const { return slots_.data(); }
  void clear();

 private:
  struct Slot {
    std::uint32_t tag;
    TermArena::Offset offset;  ///< 0 if free.
  };

  struct Lookup {
    std::string_view term;
    std::uint64_t hash = 0;
    std::uint32_t number = 0;
  };

  static constexpr unsigned kRecentPredicateBits = 10;

  Slot& slot_at(std::uint64_t index) const { return slots_[index & (slots_.size() - 1)]; }
  Slot& probe(std::string_view term, std::uint64_t hash, const TermArena& arena);
  TermArena::Offset find_or_add(std::string_view term, std::uint64_t hash, TermArena& arena);
  std::uint32_t intern_predicate(std::string_view predicate, TermArena& arena);
  void look_up(std::span<Lookup> lookups, TermArena& arena);

  MappedArray<Slot> slots_;
  /// By size and last bytes, which spares most predicates the hashing.
  std::array<TermArena::Offset, 1U << kRecentPredicateBits> recent_predicates_{};
};

}  // namespace kognac::scan
