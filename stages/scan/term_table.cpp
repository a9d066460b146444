#include "scan/term_table.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <array>

namespace kognac::scan {
namespace {

std::uint64_t table_hash(std::string_view term) { return XXH3_64bits(term.data(), term.size()); }

std::uint32_t tag_of(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 32U); }

}  // namespace

TermTable::TermTable(std::size_t capacity) : slots_(2 * capacity) {}

inline TermTable::Slot& TermTable::probe(std::string_view term, std::uint64_t hash,
                                         const TermArena& arena) {
  for (std::size_t index = hash;; ++index) {
    Slot& slot = slots_[index & (slots_.size() - 1)];
    if (slot.offset == 0 || (slot.tag == tag_of(hash) && arena.text(slot.offset) == term)) {
      return slot;
    }
  }
}

void TermTable::intern(std::span<const Statement> statements, TermArena& arena,
                       NumberedTriple* last) {
  const auto hash_and_prefetch = [this](std::string_view term) {
    const std::uint64_t hash = table_hash(term);
    __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
    return hash;
  };
  const auto number_of = [&](std::string_view term, std::uint64_t hash) {
    Slot& slot = probe(term, hash, arena);
    if (slot.offset == 0) slot = {tag_of(hash), arena.add(term)};
    return arena.number(slot.offset);
  };

  // A window of statements is hashed first, so that its slots are in the cache when probed.
  struct Hashes {
    bool same_subject;
    std::uint64_t subject, predicate, object;
  };
  std::array<Hashes, 32> window;
  std::string_view last_subject;
  std::uint32_t subject = 0;
  while (!statements.empty()) {
    const std::size_t count = std::min(window.size(), statements.size());
    for (std::size_t index = 0; index < count; ++index) {
      const Statement& statement = statements[index];
      const bool same = statement.subject == std::exchange(last_subject, statement.subject);
      window[index] = {same, same ? 0 : hash_and_prefetch(statement.subject),
                       hash_and_prefetch(statement.predicate), hash_and_prefetch(statement.object)};
    }
    for (std::size_t index = 0; index < count; ++index) {
      const Statement& statement = statements[index];
      const Hashes& hashes = window[index];
      if (!hashes.same_subject) subject = number_of(statement.subject, hashes.subject);
      *last-- = {subject, number_of(statement.predicate, hashes.predicate),
                 number_of(statement.object, hashes.object)};
    }
    statements = statements.subspan(count);
  }
}

std::optional<std::uint32_t> TermTable::find(std::string_view term, const TermArena& arena) {
  const Slot& slot = probe(term, table_hash(term), arena);
  if (slot.offset == 0) return std::nullopt;
  return arena.number(slot.offset);
}

void TermTable::clear() { std::fill(slots_.begin(), slots_.end(), Slot{}); }

}  // namespace kognac::scan
