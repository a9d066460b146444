#include "storage/extmem/term_sort.hpp"

#include <algorithm>
#include <vector>

#include "storage/extmem/common_prefix.hpp"
#include "storage/extmem/radix_sort.hpp"

namespace kognac {
namespace {

/// Radix-sorts terms by eight bytes at a time, which it keeps beside their offsets. RDF terms share
/// long prefixes, so it leaps over whatever a whole group has in common.
class PrefixSort {
 public:
  PrefixSort(const TermArena& arena, SortedTerm* scratch) : arena_(arena), scratch_(scratch) {}

  void sort(std::span<SortedTerm> terms) {
    if (terms.size() > 1) sort_by_next_bytes(terms, 0);
    while (!open_.empty()) settle_next_tie();
  }

 private:
  static constexpr std::size_t kKeyBytes = sizeof(SortedTerm::key);
  static constexpr std::ptrdiff_t kPrefetchDistance = 16;

  /// Terms that are in the order of their keys, which end at `depth`, but may tie.
  struct Group {
    SortedTerm* next;
    SortedTerm* prefetched;
    SortedTerm* end;
    std::size_t depth;
  };

  std::string_view text(const SortedTerm& term) const { return arena_.text(term.offset); }

  /// Returns whether any two keys differ.
  bool load_keys(std::span<SortedTerm> terms, std::size_t depth) const {
    std::uint64_t differing = 0;
    for (std::size_t index = 0; index < terms.size(); ++index) {
      if (index + kPrefetchDistance < terms.size()) {
        arena_.prefetch(terms[index + kPrefetchDistance].offset, depth);
      }
      const std::string_view term = text(terms[index]);
      const std::size_t left = term.size() - depth;
      std::uint64_t key = 0;
      std::memcpy(&key, term.data() + depth, kKeyBytes);
      if (left < kKeyBytes) key &= (std::uint64_t{1} << (8 * left)) - 1;
      terms[index].key = __builtin_bswap64(key);
      differing |= terms[index].key ^ terms.front().key;
    }
    return differing != 0;
  }

  /// How far terms agree that are known to agree before `depth`. Stops early if that is all.
  std::size_t common_depth(std::span<const SortedTerm> terms, std::size_t depth) const {
    const std::string_view first = text(terms.front()).substr(depth);
    std::size_t shared = common_prefix(first, text(terms.back()).substr(depth));
    for (std::size_t index = 1; index + 1 < terms.size() && shared > 0; ++index) {
      if (index + kPrefetchDistance < terms.size()) {
        arena_.prefetch(terms[index + kPrefetchDistance].offset, depth);
      }
      shared = common_prefix(first.substr(0, shared), text(terms[index]).substr(depth));
    }
    return depth + shared;
  }

  void sort_by_next_bytes(std::span<SortedTerm> terms, std::size_t depth) {
    depth = common_depth(terms, depth);
    if (load_keys(terms, depth)) {
      radix_sort(terms, scratch_, [](const SortedTerm& term) { return term.key; });
    }
    open_.push_back({terms.data(), terms.data(), terms.data() + terms.size(), depth + kKeyBytes});
  }

  void settle_next_tie() {
    Group& group = open_.back();
    SortedTerm* const first = std::adjacent_find(
        group.next, group.end,
        [](const auto& left, const auto& right) { return left.key == right.key; });
    if (first == group.end) return open_.pop_back();
    group.next = std::find_if(first + 2, group.end,
                              [&](const SortedTerm& term) { return term.key != first->key; });
    prefetch_ties(group, first);

    const std::span<SortedTerm> tied(first, group.next);
    const bool may_end_in_key = (first->key & 0xFFU) == 0;
    if (may_end_in_key) {
      std::ranges::sort(tied, {}, [this](const SortedTerm& term) { return text(term); });
    } else if (tied.size() > 2) {
      sort_by_next_bytes(tied, group.depth);
    } else if (text(tied[1]).substr(group.depth) < text(tied[0]).substr(group.depth)) {
      std::swap(tied[0], tied[1]);
    }
  }

  /// Most ties are of a few terms, too few to hide their own cache misses.
  void prefetch_ties(Group& group, SortedTerm* from) const {
    SortedTerm* const until = from + std::min(2 * kPrefetchDistance, group.end - from - 1);
    for (SortedTerm* term = std::max(group.prefetched, from); term < until; ++term) {
      if (term[0].key != term[1].key) continue;
      arena_.prefetch(term[0].offset, group.depth);
      arena_.prefetch(term[1].offset, group.depth);
    }
    group.prefetched = until;
  }

  const TermArena& arena_;
  SortedTerm* scratch_;
  std::vector<Group> open_;
};

}  // namespace

void sort_terms(const TermArena& arena, std::span<SortedTerm> terms,
                std::span<SortedTerm> scratch) {
  std::uint32_t number = 0;
  arena.for_each_offset([&](TermArena::Offset offset) {
    terms[number] = {0, offset, number};
    ++number;
  });
  PrefixSort(arena, scratch.data()).sort(terms);
}

}  // namespace kognac
