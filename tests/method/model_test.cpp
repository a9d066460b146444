// The model against cases that were worked out from the rules, so that it can judge the stages.

#include <gmock/gmock.h>

#include "model/clustered.hpp"
#include "model/encoding.hpp"

namespace kognac::model {
namespace {

using ::testing::ElementsAre;
using ::testing::Field;

const Vocabulary kShortVocabulary{{"type"}, {"sub"}, {"domain"}, {"range"}};

auto named(const std::string& term) { return Field(&ClassInfo::term, term); }

TEST(Model, NumbersTallChildrenFirstAndCyclesTogether) {
  const Graph graph{{"A", "sub", "Top"}, {"Y", "sub", "X"},   {"X", "sub", "Y"},
                    {"Y", "sub", "Top"}, {"Low", "sub", "X"}, {"Low", "sub", "Other"}};
  EXPECT_THAT(encode(graph, {.vocabulary = kShortVocabulary}).classes,
              ElementsAre(named("Low"), named("X"), named("Y"), named("A"), named("Top"),
                          named("Other"), named("<http://www.w3.org/2000/01/rdf-schema#Class>")));
}

TEST(Model, PutsFrequentTermsFirstAndTheRestBySmallestClass) {
  const Graph graph{{"z", "type", "Cat"},
                    {"z", "p", "m"},
                    {"a", "p", "m"},
                    {"Cat", "sub", "Beast"},
                    {"p", "domain", "Beast"}};
  EXPECT_THAT(encode(graph, {.top_k = 1, .vocabulary = kShortVocabulary}).terms,
              ElementsAre("p", "z", "a", "Beast", "Cat", "domain", "m", "sub", "type"));
}

TEST(Model, AppendsNewTermsToStableOnes) {
  EXPECT_THAT(encode({{"a", "b", "c"}}, {.top_k = 0}, {"c", "gone"}).terms,
              ElementsAre("c", "gone", "a", "b"));
}

TEST(Model, ClustersHubsThenNodesThenLeaves) {
  const Graph graph{{"typed", "p", "3"}, {"typed", "q", "0"}, {"a", "q", "1"},   {"b", "p", "2"},
                    {"hub", "p", "4"},   {"hub", "p", "a"},   {"hub", "q", "9"}, {"b", "q", "9"},
                    {"a", "q", "9"},     {"c", "q", "b"},     {"d", "p", "b"}};
  const std::vector<std::vector<Term>> members{
      {"typed"}, {"0", "1", "2", "3", "4", "9", "a", "b", "c", "d", "hub"}};
  // Six terms occur more than twice. Nodes that have p come before those that have only q.
  EXPECT_THAT(
      cluster(graph, {"p", "q"}, members, {}, 6),
      ElementsAre("p", "q", "b", "hub", "a", "9", "typed", "d", "c", "2", "4", "3", "1", "0"));
}

}  // namespace
}  // namespace kognac::model
