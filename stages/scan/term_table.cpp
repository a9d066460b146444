#include "scan/term_table.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace kognac::scan {
namespace {

std::uint64_t table_hash(std::string_view term) { return XXH3_64bits(term.data(), term.size()); }

std::uint32_t tag_of(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 32U); }

/// Compares from the end, where IRIs differ, in steps short enough to need no call.
inline bool same_text(std::string_view left, std::string_view right) {
  constexpr std::size_t kStep = 16;
  if (left.size() != right.size()) return false;
  if (left.size() < kStep) return left == right;
  for (std::size_t end = left.size(); end > kStep; end -= kStep) {
    if (std::memcmp(&left[end - kStep], &right[end - kStep], kStep) != 0) return false;
  }
  return std::memcmp(left.data(), right.data(), kStep) == 0;
}

}  // namespace

TermTable::TermTable(std::size_t capacity) : slots_(2 * capacity) {}

inline TermTable::Slot& TermTable::probe(std::string_view term, std::uint64_t hash,
                                         const TermArena& arena) {
  for (std::size_t index = hash;; ++index) {
    Slot& slot = slots_[index & (slots_.size() - 1)];
    if (slot.offset == 0 ||
        (slot.tag == tag_of(hash) && same_text(arena.text(slot.offset), term))) {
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

  const auto prefetch_text = [&](std::uint64_t hash) {
    const Slot& slot = slots_[hash & (slots_.size() - 1)];
    arena.prefetch(slot.tag == tag_of(hash) ? slot.offset : 0);
  };

  // A window of statements is hashed first, so that its slots are in the cache when probed, and
  // then the terms that those point at. Most statements repeat a subject or a predicate.
  struct Hashes {
    bool same_subject, same_predicate;
    std::uint64_t subject, predicate, object;
  };
  std::array<Hashes, 32> window;
  Statement before{};
  NumberedTriple triple{};
  while (!statements.empty()) {
    const std::size_t count = std::min(window.size(), statements.size());
    for (std::size_t index = 0; index < count; ++index) {
      const Statement& statement = statements[index];
      const bool same_subject = same_text(statement.subject, before.subject);
      const bool same_predicate = same_text(statement.predicate, before.predicate);
      window[index] = {same_subject, same_predicate,
                       same_subject ? 0 : hash_and_prefetch(statement.subject),
                       same_predicate ? 0 : table_hash(statement.predicate),
                       hash_and_prefetch(statement.object)};
      before = statement;
    }
    for (const Hashes& hashes : std::span(window).first(count)) {
      prefetch_text(hashes.subject);
      prefetch_text(hashes.object);
    }
    for (std::size_t index = 0; index < count; ++index) {
      const Statement& statement = statements[index];
      const Hashes& hashes = window[index];
      if (!hashes.same_subject) triple.subject = number_of(statement.subject, hashes.subject);
      if (!hashes.same_predicate) {
        triple.predicate = number_of(statement.predicate, hashes.predicate);
      }
      triple.object = number_of(statement.object, hashes.object);
      *last-- = triple;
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
