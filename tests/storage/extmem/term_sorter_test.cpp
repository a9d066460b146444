#include "storage/extmem/term_sorter.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "support/files.hpp"
#include "support/peak_memory.hpp"
#include "support/random_terms.hpp"

namespace kognac {
namespace {

using TermAndPayload = std::pair<std::string, TermSorter::Payload>;

/// The bytes in this process's nameless files below `folder`.
std::uintmax_t scratch_bytes_in(const fs::path& folder) {
  std::uintmax_t bytes = 0;
  for (const auto& descriptor : fs::directory_iterator("/proc/self/fd")) {
    std::error_code closed;
    if (fs::read_symlink(descriptor, closed).parent_path() == fs::canonical(folder)) {
      bytes += fs::file_size(descriptor);
    }
  }
  return bytes;
}

TEST(TermSorterThreaded, GivesByteOrderWithRepeatsZerosAndLongTerms) {
  std::vector<std::string> terms = testing::sorted_random_terms(1500, 1);
  terms.insert(terms.end(), {"", std::string(1, '\0'), std::string(9, '\0'), "a"});
  for (const std::size_t memory : {4 * kKiB, 200 * kKiB, 16 * kMiB}) {
    const testing::TempFolder folder;
    std::mt19937_64 random(memory);
    TermSorter sorter({folder.path()}, memory);
    std::vector<TermAndPayload> expected;
    for (std::uint64_t number = 0; number < 2 * terms.size(); ++number) {
      const auto& [term, payload] = expected.emplace_back(terms[random() % terms.size()],
                                                          TermSorter::Payload{number, random()});
      sorter.push(term, payload);
    }
    std::vector<TermAndPayload> sorted;
    while (const auto* entry = sorter.next()) sorted.emplace_back(entry->term, entry->payload);
    EXPECT_EQ(sorter.next(), nullptr);

    ASSERT_TRUE(std::ranges::is_sorted(sorted, {}, &TermAndPayload::first)) << memory;
    std::ranges::sort(sorted);
    std::ranges::sort(expected);
    EXPECT_TRUE(sorted == expected) << memory;
  }
}

TEST(TermSorter, IsEmptyWithoutInput) { EXPECT_EQ(TermSorter({"absent"}, kMiB).next(), nullptr); }

TEST(TermSorterUnsanitized, SpreadsTenTimesItsMemoryOverItsFoldersAndLeavesNothing) {
  constexpr std::size_t kMemory = TermSorter::least_memory(40);
  constexpr std::uint64_t kCount = 10 * kMemory / 64;
  const testing::TempFolder first;
  const testing::TempFolder second;
  {
    const testing::PeakMemory memory;
    TermSorter sorter({first.path(), second.path()}, kMemory);
    std::mt19937_64 random(1);
    for (std::uint64_t number = 0; number < kCount; ++number) {
      sorter.push("<http://example.org/" + std::to_string(random()), {number});
    }
    std::uint64_t sum = 0;
    std::string previous;
    while (const auto* entry = sorter.next()) {
      ASSERT_LE(previous, entry->term);
      previous = entry->term;
      sum += entry->payload[0];
    }
    EXPECT_EQ(sum, kCount * (kCount - 1) / 2);
    EXPECT_LE(memory.rise(), kMemory + 256 * kKiB);  // Code pages count too.

    const std::uintmax_t total = scratch_bytes_in(first.path()) + scratch_bytes_in(second.path());
    EXPECT_GT(scratch_bytes_in(first.path()), total / 3);
    EXPECT_GT(scratch_bytes_in(second.path()), total / 3);
  }
  EXPECT_EQ(scratch_bytes_in(first.path()) + scratch_bytes_in(second.path()), 0U);
  EXPECT_TRUE(fs::is_empty(first.path()) && fs::is_empty(second.path()));
}

}  // namespace
}  // namespace kognac
