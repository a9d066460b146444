#include <gtest/gtest.h>

#include <algorithm>

#include "storage/extmem/term_run.hpp"
#include "storage/formats/dictionary.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "support/files.hpp"
#include "support/peak_memory.hpp"
#include "support/random_terms.hpp"

namespace kognac {
namespace {

void join_in_shares(JoinedFile& file, const fs::path& path) {
  file.lay_out(file.measure(2));
  file.create(path, "TEST");
  for (const std::uint64_t share : {2, 0, 1}) {
    file.copy(path, {share, 3}, Budget::divide(Budget::kLeastMemory, 2), 2);
  }
  file.finish(path, "", 2);
}

TEST(TermRun, StartsAtAnyKey) {
  const std::vector<std::string> terms = testing::sorted_random_terms(600, 1);
  const testing::TempFolder folder;
  constexpr TermRunLayout kLayout{0, 1};
  PageWriter file(folder / "a.kog", "TEST");
  TermRunWriter writer(file, kLayout, 64);
  for (const std::string& term : terms) writer.add(term, {term.size()});
  writer.finish();
  file.commit();

  const PageFile run(folder / "a.kog", "TEST");
  for (const std::string& key : testing::sorted_random_terms(300, 2)) {
    const auto expected = std::ranges::lower_bound(terms, key);
    const TermRunReader reader(run, kLayout, key);
    ASSERT_EQ(reader.at_end(), expected == terms.end());
    if (reader.at_end()) continue;
    ASSERT_EQ(reader.term(), *expected);
    ASSERT_EQ(reader.value(0), expected->size());
    ASSERT_EQ(reader.position(), static_cast<std::uint64_t>(expected - terms.begin()));
  }
}

void write_dictionary(const testing::TempFolder& folder, const std::vector<std::string>& terms,
                      std::size_t part_terms) {
  std::vector<PageFile> parts;
  for (std::size_t first = 0; first < terms.size(); first += part_terms) {
    const fs::path path = folder / ("part" + std::to_string(first));
    PageWriter file(path, "TEST");
    DictionaryPartWriter part(file);
    for (std::size_t rank = first; rank < std::min(first + part_terms, terms.size()); ++rank)
      part.add(terms[rank]);
    part.finish();
    file.commit_scratch();
    parts.emplace_back(path, "TEST");
  }
  PageWriter index(folder / "index", "TEST");
  write_dictionary_index(parts, index);
  index.commit_scratch();

  JoinedFile whole;
  join_dictionary(parts, PageFile(folder / "index", "TEST"), whole);
  join_in_shares(whole, folder / "whole.kog");
}

// Some are long enough for a tail, also among the first terms of pages.
std::vector<std::string> terms_with_tails(std::size_t count, unsigned seed) {
  std::vector<std::string> terms = testing::sorted_random_terms(count, seed);
  for (std::size_t rank = 0; rank < terms.size(); rank += 32 * (1 + rank % 7))
    terms[rank].append(kLongestInlineSuffix + rank % 3, '\0');
  std::ranges::sort(terms);
  return terms;
}

TEST(Dictionary, AnswersBothWaysAtEveryHeight) {
  const testing::TempFolder folder;
  for (const std::size_t count : {1, 128, 129, 128 * 128 + 1}) {
    const std::vector<std::string> terms = terms_with_tails(count, 3);
    write_dictionary(folder, terms, 640);
    const PageCache cache(PageFile(folder / "whole.kog", "TEST"), kMiB);
    const Dictionary dictionary(cache);
    DictionaryScanner scanner(cache.file());
    for (std::size_t rank = 0; rank < count; ++rank) {
      ASSERT_EQ(scanner.next(), terms[rank]);
      ASSERT_EQ(dictionary.term(rank), terms[rank]);
      ASSERT_EQ(dictionary.find(terms[rank]).rank, rank);
    }
    for (const std::string& key : testing::sorted_random_terms(200, 4)) {
      const Dictionary::Place place = dictionary.find(key);
      ASSERT_EQ(place.found, std::ranges::binary_search(terms, key));
      ASSERT_EQ(terms.begin() + place.rank, std::ranges::lower_bound(terms, key));
    }
  }
}

TEST(Dictionary, DoesNotShowWhereItsPartsWereCut) {
  const testing::TempFolder folder;
  const std::vector<std::string> terms = terms_with_tails(1000, 5);
  write_dictionary(folder, terms, 128);
  const std::string from_small_parts = read_file(folder / "whole.kog");
  write_dictionary(folder, terms, 1024);
  EXPECT_TRUE(read_file(folder / "whole.kog") == from_small_parts);
}

TEST(JoinedFile, FindsEveryPageAtEveryHeight) {
  const testing::TempFolder folder;
  for (const std::uint64_t pages : {1, 2, 128, 129, 128 * 400 + 1}) {
    JoinedFile whole;
    for (std::uint64_t first = 0; first < pages; first += 30'000) {
      PageWriter part(folder / std::to_string(first), "TEST");
      for (std::uint64_t page = first; page < std::min(first + 30'000, pages); ++page)
        part.add(0, Codec::kNone, std::to_string(page));
      part.commit_scratch();
      whole.add(2, PageFile(folder / std::to_string(first), "TEST"), 0);
    }
    join_in_shares(whole, folder / "whole.kog");
    PageCursor cursor(PageFile(folder / "whole.kog", "TEST"), 2);
    ASSERT_EQ(cursor.pages(), pages);
    for (std::uint64_t page = 0; page < pages; ++page)
      ASSERT_EQ(std::string_view(cursor.read(page)), std::to_string(page));
  }
}

TEST(Dictionary, RefusesLengthsThatNoStoredBytesBearOut) {
  for (const std::uint64_t claimed : {std::uint64_t{kGiB}, std::uint64_t{1} << 60U}) {
    ByteBuffer page;
    page.put_varint(0);
    for (const std::uint64_t shared : {std::uint64_t{0}, claimed}) {
      page.put_varint(shared);
      page.put_varint(claimed);
      page.put_bytes(std::string(kInlineBytesOfLongSuffix, 'x'));
    }
    const testing::TempFolder folder;
    PageWriter file(folder / "a.kog", "TEST");
    file.add(terms_section(0), Codec::kNone, page.view());
    file.add(tails_section(0), Codec::kNone, "a short tail");
    file.commit();

    const PageCache cache(PageFile(folder / "a.kog", "TEST"), kMiB);
    const testing::PeakMemory memory;
    EXPECT_THROW(Dictionary(cache).term(0), Error);
    EXPECT_THROW(Dictionary(cache).term(1), Error);
    EXPECT_THROW(DictionaryScanner(cache.file()).next(), Error);
    EXPECT_LT(memory.rise(), 64 * kMiB) << claimed;
  }
}

}  // namespace
}  // namespace kognac
