#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "storage/extmem/radix_sort.hpp"
#include "storage/extmem/record_merger.hpp"
#include "support/files.hpp"

namespace kognac {
namespace {

std::vector<Record> records_of_all_widths(std::mt19937_64& random, std::size_t count) {
  std::vector<Record> records(count);
  for (Record& record : records) {
    for (std::uint64_t& word : record) word = random() >> (1 + random() % 63);
  }
  return records;
}

TEST(RadixSort, IsStableForKeysOfEveryWidthAndSkew) {
  using Item = std::pair<std::uint64_t, std::size_t>;
  std::mt19937_64 random(1);
  for (const std::size_t count : {0, 1, 24, 25, 300, 5000}) {
    for (const unsigned bits : {1, 9, 23, 64}) {
      std::vector<Item> items(count);
      for (std::size_t index = 0; index < count; ++index) {
        items[index] = {random() >> (63 - random() % bits), index};
      }
      std::vector<Item> expected = items;
      std::ranges::sort(expected);
      std::vector<Item> scratch(count);
      radix_sort(std::span(items), scratch.data(), [](const Item& item) { return item.first; });
      ASSERT_TRUE(items == expected) << count << " of " << bits << " bits";
    }
  }
}

TEST(RecordPages, KeepAnyRecordsAndRefuseEveryCut) {
  std::mt19937_64 random(2);
  std::vector<Record> records = records_of_all_widths(random, 200);
  records.insert(records.end(), {{0, 0, 0}, {UINT64_MAX, UINT64_MAX, UINT64_MAX}, {1ULL << 63U}});
  ByteBuffer page;
  encode_records(records, page);
  std::vector<Record> decoded;
  decode_records(page.view(), decoded);
  EXPECT_TRUE(decoded == records);
  std::vector<std::uint64_t> firsts;
  decode_first_words(page.view(), firsts);
  EXPECT_TRUE(std::ranges::equal(firsts, records, {}, {}, [](auto record) { return record[0]; }));
  for (std::size_t size = 0; size < page.size(); size += 7) {
    const std::string cut(page.view().substr(0, size));
    EXPECT_THROW(decode_records(PageBytes(cut), decoded), Error) << size;
    EXPECT_THROW(decode_first_words(PageBytes(cut), firsts), Error) << size;
  }
}

class RecordRunsThreaded : public ::testing::Test {
 protected:
  static constexpr std::size_t kPage = 4;

  RecordRunsThreaded() {
    for (std::size_t number = 0; number < 7; ++number) {
      const fs::path path = folder_ / std::to_string(number);
      PageWriter file(path, "TEST");
      RecordRunWriter run(file, 0, number, limits_, kPage);
      for (std::size_t batch = 0; batch < number; ++batch) add_batch(run);
      run.finish();
      file.commit_scratch();
      runs_.emplace_back(PageFile(path, "TEST"), 0);
    }
    std::ranges::sort(all_);
  }

  Record small_record() { return {random_() % 40, random_() % 3, random_() % 3}; }

  void add_batch(RecordRunWriter& run) {
    std::vector<Record> records(random_() % 60);
    for (Record& record : records) record = small_record();
    std::ranges::sort(records);
    run.add_batch([&](RecordPageWriter& pages) {
      for (const Record& record : records) pages.add(record);
    });
    all_.insert(all_.end(), records.begin(), records.end());
  }

  const testing::TempFolder folder_;
  const MergeLimits limits_{kMiB, {folder_.path()}, /*fan_in=*/3};
  std::mt19937_64 random_{3};
  std::vector<RecordRun> runs_;
  std::vector<Record> all_;
};

TEST_F(RecordRunsThreaded, MergeAnyIntervalInTiers) {
  for (int trial = 0; trial < 40; ++trial) {
    const auto [begin, end] = std::minmax({small_record(), small_record()});
    const RecordInterval interval = trial == 0 ? RecordInterval() : RecordInterval{begin, end};
    RecordMerger merger(runs_, interval, limits_);
    std::vector<Record> merged;
    merger.for_each([&](const Record& record) { merged.push_back(record); });

    const auto first = std::ranges::lower_bound(all_, interval.begin);
    ASSERT_TRUE(merged == std::vector(first, std::ranges::lower_bound(all_, interval.end)));
    ASSERT_EQ(merger.records_before(), static_cast<std::uint64_t>(first - all_.begin()));
  }
}

TEST_F(RecordRunsThreaded, DivideEvenly) {
  constexpr std::ptrdiff_t kWanted = 100;
  const std::vector<Record> bounds = divide_runs(runs_, kWanted, limits_);
  ASSERT_GE(bounds.size(), all_.size() / kWanted - 1);
  auto first = all_.begin();
  for (const Record& bound : bounds) {
    const auto end = std::ranges::lower_bound(all_, bound);
    EXPECT_LE(std::abs(end - std::exchange(first, end) - kWanted), std::ptrdiff_t{7 * kPage});
  }
}

}  // namespace
}  // namespace kognac
