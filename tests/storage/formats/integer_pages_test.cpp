#include <gtest/gtest.h>

#include <random>

#include "storage/formats/column.hpp"
#include "storage/formats/triple_pages.hpp"
#include "support/files.hpp"

namespace kognac {
namespace {

std::uint64_t number_of_any_width(std::mt19937_64& random) {
  const std::uint64_t shift = 3 + random() % 61;
  return random() >> shift;
}

TEST(Column, ReadsBackFromAnyRow) {
  std::mt19937_64 random(1);
  std::vector<std::uint64_t> values;
  while (values.size() < 3000) {
    const std::uint64_t first = number_of_any_width(random) / 2;
    const std::uint64_t step = random() % 3;
    for (std::uint64_t row = 0, rows = 1 + random() % 200; row < rows; ++row) {
      values.push_back(first + row * step);
    }
  }
  const testing::TempFolder folder;
  PageWriter writer(folder / "a.kog", "TEST");
  write_column(writer, 0, values);
  write_column(writer, 1, values, kLookupRows);
  writer.commit();

  const PageCache cache(PageFile(folder / "a.kog", "TEST"), kMiB);
  for (std::size_t first = 0; first + 1 < values.size(); ++first) {
    ColumnReader reader(cache.file(), 0, first);
    ASSERT_EQ(reader.next(), values[first]);
    ASSERT_EQ(reader.next(), values[first + 1]);
    ASSERT_EQ(column_row(cache, 1, first), values[first]);
  }
}

TEST(TriplePages, HoldIdsOfAnyWidthInAnyOrder) {
  std::mt19937_64 random(2);
  for (const std::size_t count : {std::size_t{1}, std::size_t{100}, kPageTriples}) {
    std::vector<Triple> triples(count);
    for (Triple& triple : triples) {
      triple = {number_of_any_width(random), number_of_any_width(random), random()};
    }
    ByteBuffer page;
    encode_triples(triples, page);
    std::vector<Triple> decoded;
    decode_triples(page.view(), decoded);
    EXPECT_EQ(decoded, triples);
    EXPECT_THROW(decode_triples(page.view().substr(0, page.size() - 1), decoded), Error);
  }
}

}  // namespace
}  // namespace kognac
