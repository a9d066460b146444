// The stages against the model, under every layout.

#include <gmock/gmock.h>

#include <array>
#include <list>
#include <set>

#include "storage/files/commit.hpp"
#include "support/staged_run/staged_run.hpp"

namespace kognac::testing {
namespace {

using model::Dice;
using model::Graph;

constexpr std::size_t kMostFacts = 900;

class LayoutThreadedTest : public ::testing::TestWithParam<Layout> {
 protected:
  static void check(Dice& dice, Graph graph, const EncodingSettings& settings) {
    StagedRun run(std::move(graph), settings, 1 + dice.below(3));
    run.shrink_budget(dice);
    run.run();
    run.expect_model();
  }

  static void check(Dice& dice, const model::GraphShape& shape) {
    Graph graph = model::random_graph(dice, shape);
    if (dice.one_in(2)) dice.shuffle(graph);
    check(dice, std::move(graph), random_settings(dice, GetParam(), shape));
  }
};

TEST_P(LayoutThreadedTest, RandomGraphsEqualTheModel) {
  for_seeds(20, [](Dice& dice) { check(dice, model::random_shape(dice, kMostFacts)); });
}

TEST_P(LayoutThreadedTest, TinyGraphsEqualTheModel) {
  for_seeds(8, [](Dice& dice) {
    check(dice, {.facts = dice.below(3), .subclass_triples = dice.below(2), .property_triples = 0});
  });
}

TEST_P(LayoutThreadedTest, NoTriplesLeaveOnlyTheRootClass) {
  for_seeds(2, [](Dice& dice) { check(dice, {}, {.layout = GetParam()}); });
}

TEST_P(LayoutThreadedTest, FlatFrequenciesTieInByteOrder) {
  for_seeds(4, [](Dice& dice) {
    const std::size_t terms = 1 + dice.below(kMostFacts);
    const auto term = [&](std::size_t number) {
      return "<e:" + std::to_string(number % terms) + ">";
    };
    Graph ring;
    for (std::size_t number = 0; number < terms; ++number) {
      ring.push_back({term(number), term(number + 1), term(number + 2)});
    }
    dice.shuffle(ring);
    check(dice, ring, {.top_k = dice.below(terms), .layout = GetParam()});
  });
}

TEST_P(LayoutThreadedTest, TermsLongerThanAnyPageEqualTheModel) {
  for_seeds(3, [](Dice& dice) {
    const auto padding = dice.one_of({64 * kKiB - 12, 70 * kKiB, 300 * kKiB});
    check(dice, {.facts = 50, .entities = 25, .padding = padding});
  });
}

TEST_P(LayoutThreadedTest, NumbersAbove32BitsEqualTheModel) {
  for_seeds(4, [](Dice& dice) {
    const auto shape = model::random_shape(dice, kMostFacts);
    StagedRun run(model::random_graph(dice, shape), random_settings(dice, GetParam(), shape));
    run.shrink_budget(dice);
    run.job().first_id = dice.one_of<Id>({(Id{1} << 32U) - 100, (Id{1} << 40U) + 7});
    run.job().occurrence_weight = (std::uint64_t{1} << 32U) + 1;
    run.run();
    run.expect_model();
  });
}

TEST_P(LayoutThreadedTest, ResultFilesIgnoreThreadsMemoryAndOrder) {
  for_seeds(2, [](Dice& dice) {
    const model::GraphShape shape{.facts = 12'000, .entities = 9000, .padding = 150, .values = 500};
    Graph graph = model::random_graph(dice, shape);
    const auto settings = random_settings(dice, GetParam(), shape);
    StagedRun plain(graph, settings);
    plain.run();
    ASSERT_FALSE(plain.result_files().empty());

    dice.shuffle(graph);
    StagedRun varied(graph, settings, 3);
    varied.shrink_budget(dice);
    varied.run();
    EXPECT_TRUE(varied.result_files() == plain.result_files());
    varied.expect_model();
  });
}

TEST_P(LayoutThreadedTest, ResumesFromAnyUnitsWithOtherThreadsAndMemory) {
  for_seeds(4, [](Dice& dice) {
    const auto shape = model::random_shape(dice, kMostFacts);
    StagedRun run(model::random_graph(dice, shape), random_settings(dice, GetParam(), shape));
    run.shrink_budget(dice);
    run.run();
    const auto undisturbed = run.result_files();

    remove_tree(run.job().folder("rewrite"));
    const fs::path assign = run.job().folder("assign");
    remove_tree(assign / "summary.kog");
    for (const fs::path& unit : std::set<fs::path>(fs::directory_iterator(assign), {})) {
      if (dice.one_in(2)) remove_tree(unit);
    }
    run.job().budget = Budget::divide(128 * kMiB, 3);
    run.run_from_assign();
    EXPECT_TRUE(run.result_files() == undisturbed);
  });
}

TEST_P(LayoutThreadedTest, StableIdsFollowTheModelOverGenerations) {
  for_seeds(3, [](Dice& dice) {
    const auto shape = model::random_shape(dice, kMostFacts);
    auto settings = random_settings(dice, GetParam(), shape);
    settings.stable_ids = true;
    const Id first_id = dice.one_of<Id>({0, Id{1} << 33U});
    const Graph pool = model::random_graph(dice, shape);
    std::list<StagedRun> nights;
    for (int night = 0; night < 4; ++night) {
      // Terms come, leave and come back.
      Graph graph = pool;
      dice.shuffle(graph);
      graph.resize(dice.one_in(8) ? 0 : dice.below(pool.size() + 1));
      StagedRun& run = nights.emplace_front(graph, settings);
      if (night > 0) run.keep_ids_of(*std::next(nights.begin()));
      run.shrink_budget(dice);
      run.job().first_id = first_id;
      run.run();
      run.expect_model();
    }
  });
}

std::string layout_name(const ::testing::TestParamInfo<Layout>& info) {
  return std::array{"paper", "lexical", "clustered", "typed"}.at(info.index);
}

INSTANTIATE_TEST_SUITE_P(Every, LayoutThreadedTest,
                         ::testing::Values(Layout::kPaper, Layout::kLexical, Layout::kClustered,
                                           Layout::kTyped),
                         layout_name);

}  // namespace
}  // namespace kognac::testing
