// What the clustered layout needs beyond the tests of every layout.

#include <gmock/gmock.h>

#include "support/staged_run/staged_run.hpp"

namespace kognac::testing {
namespace {

TEST(Clustered, KeepsHubsApartAtTheRealLimit) {
  model::Dice dice(1);
  const model::Graph graph = model::random_graph(dice, {.facts = 30'000, .entities = 15'000});
  const EncodingSettings settings{.layout = Layout::kClustered};
  ASSERT_GT(model::frequencies(graph).size(), settings.hub_limit);
  StagedRun run(graph, settings);
  run.run();
  run.expect_model();
}

TEST(ClusteredThreaded, OneSubjectMayAnchorTheLeavesOfEveryRange) {
  for_seeds(2, [](model::Dice& dice) {
    model::Graph star;
    for (int leaf = 0; leaf < 2000; ++leaf) {
      star.push_back({"<e:s>", "<e:p" + std::to_string(dice.below(3)) + ">",
                      '"' + std::to_string(leaf) + '"'});
    }
    StagedRun run(star, {.layout = Layout::kClustered});
    run.shrink_budget(dice);
    run.run();
    run.expect_model();
  });
}

}  // namespace
}  // namespace kognac::testing
