#include "storage/extmem/record_sorter.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <random>
#include <vector>

#include "storage/files/file.hpp"
#include "storage/hash.hpp"
#include "storage/parallel.hpp"
#include "support/files.hpp"
#include "support/peak_memory.hpp"

namespace kognac {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

template <std::size_t Words>
void expect_sorts(std::size_t count, std::size_t memory, unsigned bits, std::uint64_t base = 0) {
  SCOPED_TRACE(::testing::Message() << count << " records, " << memory << " B, " << bits << " b");
  const testing::TempFolder folder;
  std::mt19937_64 random(count + bits);
  std::vector<std::array<std::uint64_t, Words>> records(count);
  RecordSorter<Words> sorter(folder.path(), memory);
  for (auto& record : records) {
    for (std::uint64_t& word : record) word = base + (random() >> (64 - bits));
    sorter.push(record);
  }
  std::vector<std::array<std::uint64_t, Words>> sorted;
  while (const auto* record = sorter.next()) sorted.push_back(*record);

  std::sort(records.begin(), records.end());
  EXPECT_TRUE(sorted == records);
  EXPECT_EQ(sorter.next(), nullptr);
  EXPECT_TRUE(fs::is_empty(folder.path()));
}

void push_descending(RecordSorter<2>& sorter, std::uint64_t count) {
  while (count-- > 0) sorter.push({count, mix64(count)});
}

Error error_of_sorting(const fs::path& folder) {
  try {
    RecordSorter<2> sorter(folder, 4 * kKiB);
    push_descending(sorter, 10'000);
    sorter.next();
  } catch (const Error& error) {
    return error;
  }
  return {Failure::kInternal, "nothing failed"};
}

TEST(RecordSorter, SortsEveryCountAroundRunAndTierBoundaries) {
  for (std::size_t count = 0; count < 170; ++count) expect_sorts<2>(count, 0, 5);
}

TEST(RecordSorter, SortsNarrowAndWideWordsInAndOutOfMemory) {
  for (const std::size_t memory : {kKiB, 200 * kKiB, 4 * kMiB}) {
    for (const unsigned bits : {1, 11, 21, 22, 32, 33, 64}) {
      expect_sorts<2>(20'000, memory, bits);
      expect_sorts<3>(20'000, memory, bits);
    }
  }
}

TEST(RecordSorter, KeepsTheHighBitsThatAllRecordsShare) {
  expect_sorts<3>(5000, kMiB, 12, std::uint64_t{5} << 40U);
  expect_sorts<2>(5000, kMiB, 12, (std::uint64_t{1} << 32U) - 100);
}

TEST(RecordSorter, NeedsNoFolderWhileRecordsFit) {
  const testing::TempFolder folder;
  RecordSorter<2> sorter(folder / "absent", kMiB);
  push_descending(sorter, 1000);
  EXPECT_EQ(sorter.next()->front(), 0U);
}

TEST(RecordSorter, NamesTheFolderThatCannotTakeScratch) {
  const testing::TempFolder folder;
  const Error error = error_of_sorting(folder / "absent");
  EXPECT_EQ(error.failure(), Failure::kIo);
  EXPECT_THAT(error.what(), AllOf(HasSubstr(folder / "absent"), HasSubstr("No such file")));
}

TEST(RecordSorter, StopsWhenCancelledDuringTheMerge) {
  const testing::TempFolder folder;
  std::atomic<bool> cancelled = false;
  const CancellationScope scope(cancelled);
  RecordSorter<2> sorter(folder.path(), 4 * kKiB);
  push_descending(sorter, 10'000);
  ASSERT_NE(sorter.next(), nullptr);
  cancelled = true;
  const auto drain = [&] {
    while (sorter.next() != nullptr) continue;
  };
  EXPECT_THAT(drain,
              ::testing::Throws<Error>(::testing::Property(&Error::failure, Failure::kCancelled)));
}

TEST(RecordSorter, ClosesItsScratchAndPrintsNothing) {
  const auto open_files = [] { return std::distance(fs::directory_iterator("/proc/self/fd"), {}); };
  const auto before = open_files();
  ::testing::internal::CaptureStdout();
  ::testing::internal::CaptureStderr();
  expect_sorts<3>(5000, kKiB, 40);
  EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
  EXPECT_EQ(open_files(), before);
}

TEST(RecordSorterThreaded, SortersRunSideBySide) {
  parallel_for(8, 4, [](std::size_t index) { expect_sorts<2>(10'000 + index, 16 * kKiB, 40); });
}

TEST(RecordSorterUnsanitized, ReportsAFileSizeLimit) {
  const testing::TempFolder folder;
  rlimit usual{};
  ASSERT_EQ(::getrlimit(RLIMIT_FSIZE, &usual), 0);
  const rlimit small{10 * kKiB, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ASSERT_EQ(::setrlimit(RLIMIT_FSIZE, &small), 0);
  const Error error = error_of_sorting(folder.path());
  ::setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(error.failure(), Failure::kIo);
  EXPECT_THAT(error.what(), AllOf(HasSubstr(folder.path()), HasSubstr("File too large")));
}

TEST(RecordSorterUnsanitized, SortsTwentyTimesItsMemoryWithinIt) {
  constexpr std::size_t kMemory = RecordSorter<2>::kLeastMemory;
  constexpr std::size_t kCount = 20 * kMemory / sizeof(RecordSorter<2>::Record);
  const testing::TempFolder folder;
  const testing::PeakMemory memory;

  RecordSorter<2> sorter(folder.path(), kMemory);
  std::mt19937_64 random(1);
  std::uint64_t sum = 0;
  for (std::size_t index = 0; index < kCount; ++index) {
    const std::uint64_t key = random() >> 1U;
    sum += key;
    sorter.push({key, index});
  }
  std::uint64_t previous = 0;
  while (const auto* record = sorter.next()) {
    ASSERT_LE(previous, record->front());
    previous = record->front();
    sum -= previous;
  }
  EXPECT_EQ(sum, 0U);
  EXPECT_LE(memory.rise(), kMemory + 256 * kKiB);  // Code pages count too.
}

}  // namespace
}  // namespace kognac
