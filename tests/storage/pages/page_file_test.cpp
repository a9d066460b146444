#include <gtest/gtest.h>

#include "storage/pages/page_cache.hpp"
#include "storage/pages/page_writer.hpp"
#include "support/files.hpp"

namespace kognac {
namespace {

std::string numbered_page(std::uint64_t number) {
  return std::string(number % 50, 'x') + std::to_string(number);
}

void write_numbered_pages(const fs::path& path, std::uint64_t pages) {
  PageWriter file(path, "TEST");
  for (std::uint64_t number = 0; number < pages; ++number) {
    file.add(0, Codec::kLz4, numbered_page(number));
    if (number % 2 == 0) file.add(2, Codec::kZstd, numbered_page(number / 2));
  }
  file.commit("notes");
}

void read_all_pages(const fs::path& path) {
  const PageFile file(path, "TEST");
  for (const unsigned section : {0U, 2U}) {
    PageCursor cursor(file, section);
    for (std::uint64_t number = 0; number < cursor.pages(); ++number) {
      ASSERT_EQ(cursor.read(number), numbered_page(number));
    }
  }
}

TEST(PageFile, FindsPagesThroughTablesOfEveryHeight) {
  const testing::TempFolder folder;
  for (const std::uint64_t pages : {0, 1, 2, 128, 129, 128 * 128, 128 * 128 + 1}) {
    write_numbered_pages(folder / "a.kog", pages);
    const PageCache cache(PageFile(folder / "a.kog", "TEST"), 64 * kKiB);
    EXPECT_EQ(cache.file().pages(0), pages);
    EXPECT_EQ(cache.file().pages(1), 0U);
    EXPECT_EQ(cache.file().metadata().rest(), "notes");
    for (std::uint64_t back = 1; back <= pages; back += 127) {
      ASSERT_EQ(cache.page(0, pages - back)->view(), numbered_page(pages - back));
    }
    read_all_pages(folder / "a.kog");
  }
}

TEST(PageFile, NoticesEveryFlippedByteAndEveryCut) {
  const testing::TempFolder folder;
  write_numbered_pages(folder / "a.kog", 5);
  const std::string whole = read_file(folder / "a.kog");
  for (std::size_t offset = 0; offset < whole.size(); ++offset) {
    std::string flipped = whole;
    flipped[offset] = static_cast<char>(flipped[offset] ^ (1 << offset % 8));
    EXPECT_THROW(read_all_pages(folder.write("b.kog", flipped)), DamagedFile) << offset;
    EXPECT_THROW(read_all_pages(folder.write("b.kog", whole.substr(0, offset))), DamagedFile);
  }
}

TEST(PageFile, RefusesAMissingFileAndAnotherKind) {
  const testing::TempFolder folder;
  EXPECT_THROW(PageFile(folder / "a.kog", "TEST"), DamagedFile);
  write_numbered_pages(folder / "a.kog", 1);
  EXPECT_THROW(PageFile(folder / "a.kog", "ELSE"), DamagedFile);
}

TEST(PageFile, LeavesNothingUnlessCommitted) {
  const testing::TempFolder folder;
  PageWriter(folder / "a.kog", "TEST").add(0, Codec::kNone, std::string(kMiB, 'x'));
  EXPECT_TRUE(fs::is_empty(folder.path()));
}

}  // namespace
}  // namespace kognac
