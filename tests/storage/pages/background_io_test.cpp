#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <random>

#include "storage/pages/page_writer.hpp"
#include "storage/pages/wide_varint.hpp"
#include "storage/parallel.hpp"
#include "support/files.hpp"

namespace kognac {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr std::uint64_t kPagesToPrefetch = 2500;

/// Mostly small, and now and then larger than any read-ahead here.
std::string noise_page(std::uint64_t number) {
  std::string page(number % 500 == 7 ? 70 * kKiB : number * 37 % 400, static_cast<char>(number));
  return page + std::to_string(number);
}

PageFile write_interleaved(const fs::path& path) {
  PageWriter file(path, "TEST");
  for (std::uint64_t number = 0; number < kPagesToPrefetch; ++number) {
    file.add(0, Codec::kNone, noise_page(number));
    file.add(1, Codec::kLz4, noise_page(number));
  }
  file.commit_scratch();
  return {path, "TEST"};
}

bool reads_back(PageCursor cursor, std::uint64_t first = 0, std::uint64_t end = kPagesToPrefetch) {
  while (first < end && cursor.read(first) == noise_page(first)) ++first;
  return first == end;
}

std::ptrdiff_t entries_in(const char* folder) {
  return std::distance(fs::directory_iterator(folder), {});
}

std::uint64_t io_counter(const std::string& name) {
  const std::string counters = read_file("/proc/self/io");
  return std::stoull(counters.substr(counters.find(name) + name.size()));
}

TEST(ReadAheadThreaded, GivesThePagesOfAnyIntervalAtAnySize) {
  const testing::TempFolder folder;
  const PageFile file = write_interleaved(folder / "a.kog");
  for (const std::size_t bytes : {std::size_t{0}, kKiB, 20 * kKiB, 64 * kKiB}) {
    for (const unsigned section : {0U, 1U}) {
      EXPECT_TRUE(reads_back({file, section, {bytes}})) << bytes;
      EXPECT_TRUE(reads_back({file, section, {bytes, 700}}, 130, 700)) << bytes;
    }
  }
}

TEST(ReadAheadUnsanitized, ReadsInFewCallsAndOnlyWhatWasPromised) {
  const testing::TempFolder folder;
  const PageFile file = write_interleaved(folder / "a.kog");
  std::uint64_t wanted = 0;
  for (std::uint64_t page = 600; page < 1000; ++page) wanted += noise_page(page).size();

  const std::uint64_t calls = io_counter("syscr:");
  const std::uint64_t bytes = io_counter("rchar:");
  ASSERT_TRUE(reads_back({file, 0, {32 * kKiB, 1000}}, 600, 1000));
  EXPECT_LT(io_counter("rchar:") - bytes, wanted + 32 * kKiB);
  EXPECT_LT(io_counter("syscr:") - calls, 20U);
}

TEST(ReadAheadThreaded, NoticesDamageInWhatItReadsInTheBackground) {
  const testing::TempFolder folder;
  const PageFile file = write_interleaved(folder / "a.kog");
  const std::uint64_t offset = PageCursor(file, 0).locate(400).offset;
  std::string bytes = read_file(folder / "a.kog");
  bytes[offset] = static_cast<char>(~bytes[offset]);
  folder.write("a.kog", bytes);
  EXPECT_THAT(
      [&] {
        reads_back({file, 0, {4 * kKiB}});
      },
      ThrowsMessage<DamagedFile>(HasSubstr("fails its checksum")));
}

TEST(ReadAheadUnsanitized, ServesMoreCursorsThanThereAreDescriptors) {
  const testing::TempFolder folder;
  const PageFile file = write_interleaved(folder / "a.kog");
  rlimit usual{};
  ASSERT_EQ(::getrlimit(RLIMIT_NOFILE, &usual), 0);
  const rlimit low{100, usual.rlim_max};
  ASSERT_EQ(::setrlimit(RLIMIT_NOFILE, &low), 0);
  const std::ptrdiff_t before = entries_in("/proc/self/fd");
  std::vector<PageCursor> cursors;
  for (int count = 0; count < 200; ++count) cursors.emplace_back(file, 0, ReadAhead{kKiB}).read(0);
  EXPECT_GT(entries_in("/proc/self/fd"), before);
  for (PageCursor& cursor : cursors) EXPECT_TRUE(reads_back(std::move(cursor), 1, 30));
  ::setrlimit(RLIMIT_NOFILE, &usual);
}

TEST(BackgroundIoUnsanitized, LeavesNothingThatAForkedChildWouldWaitFor) {
  const testing::TempFolder folder;
  const std::ptrdiff_t descriptors = entries_in("/proc/self/fd");
  ASSERT_TRUE(reads_back({write_interleaved(folder / "a.kog"), 0, {8 * kKiB}}));
  EXPECT_EQ(entries_in("/proc/self/fd"), descriptors);

  const pid_t child = ::fork();
  if (child == 0) {
    ::alarm(20);
    ::_exit(reads_back({write_interleaved(folder / "b.kog"), 0, {8 * kKiB}}) ? 0 : 1);
  }
  int status = -1;
  ASSERT_EQ(::waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
}

TEST(WriteBehindThreaded, ThrowsTheFailureOfAnyBlockAndPrintsNothing) {
  ::testing::internal::CaptureStderr();
  for (const int failing : {0, 1, 3}) {
    int blocks = 0;
    WriteBehind file([&](std::string_view /*bytes*/) {
      if (blocks++ == failing) throw Error(Failure::kIo, "full");
    });
    const auto write_all = [&] {
      file.write(std::string(3 * WriteBehind::kBlockBytes + 1, 'x'));
      file.flush();
    };
    EXPECT_THAT(write_all, ThrowsMessage<Error>(HasSubstr("full")));
    EXPECT_EQ(blocks, failing + 1);
  }
  EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
}

TEST(WriteBehindThreaded, StopsWhenCancelled) {
  const std::atomic<bool> cancelled = true;
  const CancellationScope scope(cancelled);
  WriteBehind file([](std::string_view /*bytes*/) { ADD_FAILURE() << "it wrote"; });
  EXPECT_THROW(file.write(std::string(WriteBehind::kBlockBytes, 'x')), Error);
}

TEST(WideVarint, IsThePlainVarint) {
  std::mt19937_64 random(1);
  std::vector<std::uint64_t> values{0, UINT64_MAX};
  for (unsigned bits = 0; bits < 64; ++bits) {
    const std::uint64_t power = std::uint64_t{1} << bits;
    values.insert(values.end(), {power, power - 1, random() >> bits});
  }
  ByteBuffer plain;
  ByteBuffer wide;
  for (const std::uint64_t value : values) {
    plain.put_varint(value);
    wide.end_at(write_wide_varint(wide.room_for(kLongestVarint), value));
  }
  ASSERT_EQ(wide.view(), plain.view());
  ByteReader reader(plain.view());
  for (const std::uint64_t value : values) ASSERT_EQ(read_wide_varint(reader), value);
  EXPECT_TRUE(reader.at_end());
}

}  // namespace
}  // namespace kognac
