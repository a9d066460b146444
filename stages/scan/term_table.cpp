#include "scan/term_table.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace kognac::scan {
namespace {

[[gnu::always_inline]] inline std::uint64_t table_hash(std::string_view term) {
  return XXH3_64bits(term.data(), term.size());
}

std::uint32_t tag_of(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 32U); }

using Words [[gnu::vector_size(16)]] = std::uint64_t;

template <class T>
T load(const char* at) {
  T value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

/// Whether `size` bytes are the same. Most terms take one fixed series of overlapping steps, since
/// the CPU could not guess where a loop over them ends.
[[gnu::always_inline]] inline bool same_bytes(const char* left, const char* right,
                                              std::size_t size) {
  constexpr std::size_t kSteps = 6;
  if (size < sizeof(Words) || size > kSteps * sizeof(Words))
    return std::memcmp(left, right, size) == 0;
  Words differing{};
#pragma GCC unroll 6
  for (std::size_t step = 0; step < kSteps; ++step) {
    const std::size_t at = std::min(step * sizeof(Words), size - sizeof(Words));
    differing |= load<Words>(left + at) ^ load<Words>(right + at);
  }
  return (differing[0] | differing[1]) == 0;
}

[[gnu::always_inline]] inline bool same_text(std::string_view left, std::string_view right) {
  return left.size() == right.size() && same_bytes(left.data(), right.data(), left.size());
}

}  // namespace

TermTable::TermTable(std::size_t capacity) : slots_(2 * capacity) {}

[[gnu::always_inline]] inline TermTable::Slot& TermTable::probe(std::string_view term,
                                                                std::uint64_t hash,
                                                                const TermArena& arena) {
  for (std::size_t index = hash;; ++index) {
    Slot& slot = slot_at(index);
    if (slot.offset == 0 ||
        (slot.tag == tag_of(hash) && same_text(arena.text(slot.offset), term))) {
      return slot;
    }
  }
}

[[gnu::always_inline]] inline TermArena::Offset TermTable::find_or_add(std::string_view term,
                                                                       std::uint64_t hash,
                                                                       TermArena& arena) {
  Slot& slot = probe(term, hash, arena);
  if (slot.offset == 0) slot = {tag_of(hash), arena.add(term)};
  return slot.offset;
}

[[gnu::always_inline]] inline std::uint32_t TermTable::intern_predicate(std::string_view predicate,
                                                                        TermArena& arena) {
  const std::size_t size = predicate.size();
  const std::uint64_t ending = size < 8 ? 0 : load<std::uint64_t>(predicate.data() + size - 8);
  TermArena::Offset& recent =
      recent_predicates_[(ending + size) * 0x9E3779B97F4A7C15U >> (64 - kRecentPredicateBits)];
  if (recent == 0 || !same_text(arena.text(recent), predicate)) [[unlikely]] {
    recent = find_or_add(predicate, table_hash(predicate), arena);
  }
  return arena.number(recent);
}

// Each term's slot is fetched some terms ahead, and then the text that the slot points at.
[[gnu::flatten]] void TermTable::look_up(std::span<Lookup> lookups, TermArena& arena) {
  constexpr std::size_t kAhead = 16;
  for (std::size_t index = 0; index < lookups.size() + 2 * kAhead; ++index) {
    if (index < lookups.size()) {
      lookups[index].hash = table_hash(lookups[index].term);
      __builtin_prefetch(&slot_at(lookups[index].hash));
    }
    if (index - kAhead < lookups.size()) {
      const std::uint64_t hash = lookups[index - kAhead].hash;
      const Slot& first = slot_at(hash);
      const Slot& second = slot_at(hash + 1);
      arena.prefetch((first.tag == tag_of(hash)) * first.offset |
                     (second.tag == tag_of(hash)) * second.offset);
    }
    if (index - 2 * kAhead < lookups.size()) {
      Lookup& lookup = lookups[index - 2 * kAhead];
      lookup.number = arena.number(find_or_add(lookup.term, lookup.hash, arena));
    }
  }
}

void TermTable::intern(std::span<const Statement> statements, TermArena& arena,
                       NumberedTriple* last) {
  constexpr std::size_t kWindow = 256;
  std::array<Lookup, 2 * kWindow> lookups;
  while (!statements.empty()) {
    const auto window = statements.first(std::min(kWindow, statements.size()));
    statements = statements.subspan(window.size());

    // Most statements repeat the subject before, and share its look-up. Until the look-ups are
    // done, a triple has their indexes in place of its subject and object.
    std::uint32_t count = 0;
    std::uint32_t subject_index = 0;
    std::string_view subject;
    NumberedTriple* triple = last;
    for (const Statement& statement : window) {
      if (count == 0 || !same_text(statement.subject, subject)) {
        subject_index = count++;
        lookups[subject_index].term = subject = statement.subject;
      }
      lookups[count].term = statement.object;
      *triple-- = {subject_index, intern_predicate(statement.predicate, arena), count++};
    }
    look_up(std::span(lookups).first(count), arena);
    for (; last != triple; --last) {
      *last = {lookups[last->subject].number, last->predicate, lookups[last->object].number};
    }
  }
}

std::optional<std::uint32_t> TermTable::find(std::string_view term, const TermArena& arena) {
  const Slot& slot = probe(term, table_hash(term), arena);
  if (slot.offset == 0) return std::nullopt;
  return arena.number(slot.offset);
}

void TermTable::clear() {
  std::fill(slots_.begin(), slots_.end(), Slot{});
  recent_predicates_.fill(0);
}

}  // namespace kognac::scan
