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

void join_dictionary(const testing::TempFolder& folder, const std::vector<std::string>& terms,
                     std::size_t part_terms) {
  PageWriter whole(folder / "whole.kog", "TEST");
  DictionaryWriter joined(whole);
  for (std::size_t first = 0; first < terms.size(); first += part_terms) {
    PageWriter part(folder / "part.kog", "TEST");
    DictionaryLevelWriter level(part, 0);
    for (std::size_t rank = first; rank < std::min(first + part_terms, terms.size()); ++rank) {
      level.add(terms[rank]);
    }
    level.finish();
    part.commit_scratch();
    joined.append(PageFile(folder / "part.kog", "TEST"));
  }
  joined.finish();
  whole.commit();
}

TEST(Dictionary, AnswersBothWaysAtEveryHeight) {
  const testing::TempFolder folder;
  for (const std::size_t count : {1, 64, 65, 64 * 64 + 1}) {
    const std::vector<std::string> terms = testing::sorted_random_terms(count, 3);
    join_dictionary(folder, terms, 640);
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
  const std::vector<std::string> terms = testing::sorted_random_terms(1000, 5);
  join_dictionary(folder, terms, 64);
  const std::string from_small_parts = read_file(folder / "whole.kog");
  join_dictionary(folder, terms, 1024);
  EXPECT_TRUE(read_file(folder / "whole.kog") == from_small_parts);
}

TEST(Dictionary, IsTheSameFromPartsAndFromSingleTerms) {
  const testing::TempFolder folder;
  for (const std::size_t count : {1, 64, 64 * 64, 64 * 64 + 1}) {
    const std::vector<std::string> terms = testing::sorted_random_terms(count, 6);
    join_dictionary(folder, terms, 640);
    PageWriter file(folder / "single.kog", "TEST");
    DictionaryWriter dictionary(file);
    for (const std::string& term : terms) dictionary.add(term);
    dictionary.finish();
    file.commit();
    EXPECT_TRUE(read_file(folder / "single.kog") == read_file(folder / "whole.kog")) << count;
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
