#include "storage/extmem/term_sort.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "storage/extmem/common_prefix.hpp"

namespace kognac {
namespace {

/// A most-significant-byte radix sort. RDF terms share long prefixes, so it keeps eight bytes of
/// each beside its offset, and leaps over whatever a whole group has in common.
class TermSorter {
 public:
  TermSorter(const TermArena& arena, std::span<SortedTerm> scratch)
      : arena_(arena), scratch_(scratch) {}

  void sort(std::span<SortedTerm> terms) {
    if (terms.size() < 2) return;
    load_keys(terms, 0);
    while (!pending_.empty()) {
      const Group group = pending_.back();
      pending_.pop_back();
      split(group);
    }
  }

 private:
  static constexpr std::size_t kSmallGroup = 32;

  /// Terms that agree before `depth`, with their keys from there.
  struct Group {
    std::span<SortedTerm> terms;
    std::size_t depth;
  };

  std::string_view text(const SortedTerm& term) const { return arena_.text(term.offset); }

  void load_keys(std::span<SortedTerm> terms, std::size_t depth) {
    const std::string_view first = text(terms.front()).substr(depth);
    std::size_t shared = first.size();
    for (std::size_t index = 1; index < terms.size() && shared > 0; ++index) {
      if (index + 8 < terms.size()) arena_.prefetch(terms[index + 8].offset);
      shared = common_prefix(first.substr(0, shared), text(terms[index]).substr(depth));
    }
    depth += shared;
    for (SortedTerm& term : terms) {
      const std::string_view rest = text(term).substr(depth);
      std::memcpy(&term.key, rest.data(), sizeof term.key);
      if (rest.size() < sizeof term.key) term.key &= (std::uint64_t{1} << (8 * rest.size())) - 1;
      term.key = __builtin_bswap64(term.key);
    }
    pending_.push_back({terms, depth});
  }

  void split(const Group& group) {
    if (group.terms.size() <= kSmallGroup) return sort_small(group);
    std::uint64_t differing = 0;
    for (const SortedTerm& term : group.terms) differing |= term.key ^ group.terms.front().key;
    if (differing == 0) return sort_equal_keys(group);

    const int shift = (63 - std::countl_zero(differing)) / 8 * 8;
    const auto byte_of = [shift](const SortedTerm& term) { return term.key >> shift & 0xFFU; };
    std::array<std::uint32_t, 256> next{};
    for (const SortedTerm& term : group.terms) ++next[byte_of(term)];
    // The bytes differ only in the bits of `differing`, which bounds the buckets in use.
    const std::uint64_t varying = differing >> shift;
    const std::uint64_t lowest = byte_of(group.terms.front()) & ~varying;
    std::uint32_t start = 0;
    for (std::uint64_t byte = lowest; byte <= (lowest | varying); ++byte) {
      const std::uint32_t size = std::exchange(next[byte], start);
      if (size > 1) pending_.push_back({group.terms.subspan(start, size), group.depth});
      start += size;
    }
    for (const SortedTerm& term : group.terms) scratch_[next[byte_of(term)]++] = term;
    std::ranges::copy(scratch_.first(group.terms.size()), group.terms.begin());
  }

  void sort_small(const Group& group) {
    const std::span<SortedTerm> terms = group.terms;
    for (std::size_t next = 1; next < terms.size(); ++next) {
      const SortedTerm term = terms[next];
      std::size_t place = next;
      for (; place > 0 && term.key < terms[place - 1].key; --place) terms[place] = terms[place - 1];
      terms[place] = term;
    }
    for (std::size_t first = 0, end = 1; first < terms.size(); first = end++) {
      while (end < terms.size() && terms[end].key == terms[first].key) ++end;
      if (end - first > 1) sort_equal_keys({terms.subspan(first, end - first), group.depth});
    }
  }

  void sort_equal_keys(const Group& group) {
    const bool may_end_in_key = (group.terms.front().key & 0xFFU) == 0;
    if (!may_end_in_key) return load_keys(group.terms, group.depth + sizeof(std::uint64_t));
    std::ranges::sort(group.terms, {}, [this](const SortedTerm& term) { return text(term); });
  }

  const TermArena& arena_;
  std::span<SortedTerm> scratch_;
  std::vector<Group> pending_;
};

}  // namespace

void sort_terms(const TermArena& arena, std::span<SortedTerm> terms,
                std::span<SortedTerm> scratch) {
  std::uint32_t number = 0;
  arena.for_each_offset([&](TermArena::Offset offset) {
    terms[number] = {0, offset, number};
    ++number;
  });
  TermSorter(arena, scratch).sort(terms);
}

}  // namespace kognac
