#pragma once

#include <cstdint>
#include <span>

#include "storage/extmem/term_arena.hpp"

namespace kognac {

struct SortedTerm {
  std::uint64_t key;  ///< Eight bytes of the term, for the sort's own use.
  TermArena::Offset offset;
  std::uint32_t number;
};

/// Fills `terms` with the arena's terms in byte order. Both spans have a place for each term.
void sort_terms(const TermArena& arena, std::span<SortedTerm> terms, std::span<SortedTerm> scratch);

}  // namespace kognac
