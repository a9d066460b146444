#include "storage/extmem/term_sort.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "storage/mapped_array.hpp"
#include "support/random_terms.hpp"

namespace kognac {
namespace {

TEST(TermSort, GivesByteOrderForCopiedAndBorrowedTerms) {
  for (const std::size_t count : {0, 1, 2, 33, 5000}) {
    const std::vector<std::string> expected = testing::sorted_random_terms(count, count);
    std::vector<std::string> shuffled = expected;
    std::ranges::shuffle(shuffled, std::mt19937_64(1));

    const MappedArray<char> memory(16 * kMiB);
    TermArena arena(memory.data());
    for (std::string& term : shuffled) {
      if (arena.terms() == count / 2) arena.borrow_long_terms();
      term.reserve(term.size() + 8);
      arena.add(term);
    }
    std::vector<SortedTerm> sorted(count);
    std::vector<SortedTerm> scratch(count);
    sort_terms(arena, sorted, scratch);
    for (std::size_t place = 0; place < count; ++place) {
      ASSERT_EQ(arena.text(sorted[place].offset), expected[place]);
      ASSERT_EQ(shuffled[sorted[place].number], expected[place]);
    }
  }
}

}  // namespace
}  // namespace kognac
