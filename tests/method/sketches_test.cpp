// Graphs with more terms than the sketches hold, where only their error bounds keep topk exact.

#include <gmock/gmock.h>

#include "support/staged_run/staged_run.hpp"

namespace kognac::testing {
namespace {

TEST(SketchesThreaded, FindTermsThatAreRareInEverySegmentYetFrequentInAll) {
  for_seeds(1, [](model::Dice& dice) {
    constexpr std::size_t kParts = 8;
    const auto iri = [](const std::string& stem, std::size_t number) {
      return "<e:" + stem + std::to_string(number) + ">";
    };
    model::Graph graph;
    for (std::size_t part = 0; part < kParts; ++part) {
      const std::string local = std::to_string(part) + "/";
      for (std::size_t term = 0; term < 1200; ++term) {
        graph.push_back({iri(local, term), iri("p", dice.below(4)), iri(local, dice.below(1200))});
      }
      for (std::size_t term = 0; term < 20; ++term) {
        graph.push_back({iri(local, term), "<e:p0>", iri("spread", term)});
      }
    }
    for (const std::uint64_t top_k : {4, 30, 5000}) {
      StagedRun run(graph, {.top_k = top_k}, kParts);
      run.job().budget = Budget::divide(256 * kMiB, 2);
      run.run();
      run.expect_model();
    }
  });
}

}  // namespace
}  // namespace kognac::testing
