#include "result/report/class_outline.hpp"

#include <gmock/gmock.h>

#include <vector>

namespace kognac::report {
namespace {

using ::testing::ElementsAre;

/// Classes 0 and 1 are below 2; 2 and 3 are below the root, 4.
ClassInfo small_taxonomy(std::uint64_t number) {
  const std::vector<ClassInfo> classes{{"", 2, 5, IdRange{10, 15}},
                                       {"", 2, 1, IdRange{15, 16}},
                                       {"", 4, 0, IdRange{16, 16}},
                                       {"", 4, 3, IdRange{16, 19}},
                                       {"", std::nullopt, 2, IdRange{19, 21}}};
  return classes[number];
}

std::vector<std::uint64_t> numbers_of(const std::vector<OutlineEntry>& outline) {
  std::vector<std::uint64_t> numbers(outline.size());
  for (std::size_t index = 0; index < outline.size(); ++index) {
    numbers[index] = outline[index].number;
  }
  return numbers;
}

TEST(ClassOutline, AddsUpSubtrees) {
  const auto outline = outline_classes(5, small_taxonomy, 100);

  ASSERT_THAT(numbers_of(outline), ElementsAre(0, 1, 2, 3, 4));
  EXPECT_EQ(outline[2].subtree.terms, 6U);
  EXPECT_EQ(outline[2].subtree.classes, 3U);
  EXPECT_EQ(outline[2].subtree.ids(), (IdRange{10, 16}));
  EXPECT_EQ(outline[4].subtree.ids(), (IdRange{10, 21}));
}

TEST(ClassOutline, KeepsTheLargestAndCountsTheRest) {
  const auto outline = outline_classes(5, small_taxonomy, 3);

  ASSERT_THAT(numbers_of(outline), ElementsAre(0, 2, 4));
  EXPECT_EQ(outline[2].subtree.terms, 11U);
  EXPECT_EQ(outline[2].subtree.classes, 5U);
}

TEST(ClassOutline, KeepsTheTopOfAChainWhoseTermsAreAllAtTheBottom) {
  constexpr std::uint64_t kDepth = 20'000;
  const auto chain = [](std::uint64_t number) {
    ClassInfo info{.size = number == 0 ? 7U : 0U};
    if (number < kDepth) info.parent = number + 1;
    return info;
  };

  EXPECT_THAT(numbers_of(outline_classes(kDepth + 1, chain, 3)),
              ElementsAre(kDepth - 2, kDepth - 1, kDepth));
}

TEST(ClassOutline, GivesNoRangeThatHoldsOtherTerms) {
  Subtree subtree{2, 1, IdRange{0, 2}};
  subtree.add({2, 1, IdRange{5, 7}});

  EXPECT_EQ(subtree.ids(), std::nullopt);
}

}  // namespace
}  // namespace kognac::report
