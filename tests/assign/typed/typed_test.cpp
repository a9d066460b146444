// What the typed layout needs beyond the tests of every layout.

#include <gmock/gmock.h>

#include "model/random_values.hpp"
#include "support/staged_run/staged_run.hpp"

namespace kognac::testing {
namespace {

using model::xsd_literal;

const EncodingSettings kTyped{.top_k = 0, .layout = Layout::kTyped};

model::Statement has_type(const model::Term& term, const model::Term& type) {
  return {term, Vocabulary().type.front(), type};
}

model::Statement has_superclass(const model::Term& subclass, const model::Term& superclass) {
  return {subclass, Vocabulary().subclass.front(), superclass};
}

/// Expects that `terms` have consecutive IDs, and that the result is the model's.
void expect_consecutive(const model::Graph& graph, const std::vector<model::Term>& terms) {
  StagedRun run(graph, kTyped);
  run.run();
  const Result result = Result::open(run.generation());
  std::vector<model::Term> found;
  for (Id id = result.id(terms.front()).value();
       found.size() < terms.size() && id < result.term_count(); ++id) {
    found.push_back(result.term(id));
  }
  EXPECT_THAT(found, ::testing::ElementsAreArray(terms));
  run.expect_model();
}

using Literals = std::vector<std::pair<std::string, std::string>>;

void expect_values(const Literals& ascending, const Literals& invalid) {
  model::Graph graph;
  std::vector<model::Term> terms;
  for (const auto& [text, type] : ascending) terms.push_back(xsd_literal(text, type));
  for (const model::Term& term : terms) graph.push_back({"<e:s>", "<e:p>", term});
  for (const auto& [text, type] : invalid)
    graph.push_back({"<e:s>", "<e:p>", xsd_literal(text, type)});
  // Every term here is a hub, so only the values can follow the last of the other terms.
  StagedRun run(graph, kTyped);
  run.run();
  EXPECT_EQ(Result::open(run.generation()).id(terms.front()), 2 + invalid.size());
  expect_consecutive(graph, terms);
}

TEST(Typed, OrdersNumbersExactlyAcrossTheirTypes) {
  expect_values({{"-1e999", "double"},
                 {"-INF", "float"},
                 {"-9007199254740993", "long"},
                 {"-9007199254740993", "double"},
                 {"-128", "byte"},
                 {"-1.25", "decimal"},
                 {"-1.2", "decimal"},
                 {"-5e-324", "double"},
                 {"-0", "unsignedInt"},
                 {"0.0", "decimal"},
                 {"1e-46", "float"},
                 {".1", "decimal"},
                 {"0.1", "double"},
                 {"0.10000000000000001", "decimal"},
                 {"0.1", "float"},
                 {"+2", "int"},
                 {"010", "integer"},
                 {"1E1", "double"},
                 {"9007199254740992", "integer"},
                 {"9007199254740993", "double"},
                 {"9007199254740992.5", "decimal"},
                 {"9007199254740993", "integer"},
                 {"1e308", "double"},
                 {"1" + std::string(309, '0'), "integer"},
                 {"1e39", "float"},
                 {"INF", "double"},
                 {"NaN", "double"}},
                {{"128", "byte"},
                 {"0", "positiveInteger"},
                 {"1.0", "integer"},
                 {"1e1", "decimal"},
                 {" 1", "int"},
                 {"", "integer"},
                 {"Infinity", "double"},
                 {"1,5", "float"},
                 {"1", "boolean"}});
}

TEST(Typed, OrdersDatesAsInstantsInUtc) {
  expect_values({{"-13798000000-01-01T00:00:00Z", "dateTime"},
                 {"-0044-03-15", "date"},
                 {"0000-01-01+01:00", "date"},
                 {"-0001-12-31T23:30:00", "dateTime"},
                 {"0000-02-29", "date"},
                 {"2000-01-01T00:00:00+14:00", "dateTime"},
                 {"1999-12-31T23:59:59.09", "dateTime"},
                 {"1999-12-31T23:59:59.1Z", "dateTime"},
                 {"1999-12-31T24:00:00", "dateTime"},
                 {"2000-01-01", "date"},
                 {"1999-12-31T23:00:00-01:01", "dateTime"},
                 {"10000-01-01", "date"},
                 {"9999-12-31T23:00:00-02:00", "dateTime"}},
                {{"1900-02-29", "date"},
                 {"2000-01-01", "dateTime"},
                 {"2000-01-01T24:00:01", "dateTime"},
                 {"2000-1-1", "date"},
                 {"2000-01-01+14:01", "date"},
                 {"2000", "gYear"}});
}

TEST(Typed, OrdersTheManualsExample) {
  expect_consecutive({has_superclass("<e:Cat>", "<e:Animal>"), has_type("<e:rex>", "<e:Animal>"),
                      has_type("<e:tom>", "<e:Cat>"), has_type("<e:kit>", "<e:Cat>"),
                      has_type("<e:kit>", "<e:Animal>"), has_type("<e:bob>", "<e:Cat>"),
                      has_type("<e:bob>", "<e:Star>"), has_type("<e:ada>", "<e:Star>")},
                     {"<e:ada>", "<e:kit>", "<e:tom>", "<e:bob>", "<e:rex>"});
}

TEST(Typed, KeepsASetTogetherWhicheverOfItsSuperclassesAreStated) {
  // Cat hangs under Mammal, and reaches Pet and Owned only by an edge outside the tree.
  expect_consecutive(
      {has_superclass("<e:Cat>", "<e:Mammal>"), has_superclass("<e:Mammal>", "<e:Animal>"),
       has_superclass("<e:Cat>", "<e:Pet>"), has_superclass("<e:Pet>", "<e:Owned>"),
       has_superclass("<e:Owned>", "<e:Pet>"), has_type("<e:a>", "<e:Cat>"),
       has_type("<e:b>", "<e:Cat>"), has_type("<e:b>", "<e:Owned>"), has_type("<e:c>", "<e:Cat>"),
       has_type("<e:bb>", "<e:Pet>")},
      {"<e:a>", "<e:b>", "<e:c>"});
}

TEST(TypedThreaded, RandomValuesEqualTheModel) {
  for_seeds(2, [](model::Dice& dice) {
    StagedRun run(model::random_graph(dice, {.facts = 10, .values = 1500}), kTyped);
    run.shrink_budget(dice);
    run.run();
    run.expect_model();
  });
}

TEST(TypedThreaded, DeepTaxonomiesWithCyclesAndManyTypesEqualTheModel) {
  for_seeds(8, [](model::Dice& dice) {
    constexpr std::size_t kClasses = 70;
    const auto some_class = [](std::size_t number) {
      return "<e:C" + std::to_string(number) + ">";
    };
    const auto reach = dice.one_of<std::size_t>({3, 10, kClasses});
    model::Graph graph;
    for (std::size_t number = 1; number < kClasses; ++number) {
      for (auto edges = dice.one_of({0, 1, 1, 1, 2, 2, 3}); edges > 0; --edges) {
        const std::size_t above = number - 1 - dice.below(std::min(reach, number));
        graph.push_back(has_superclass(some_class(number), some_class(above)));
        if (dice.one_in(40)) graph.push_back(has_superclass(some_class(above), some_class(number)));
      }
    }
    for (int entity = 0; entity < 200; ++entity) {
      for (auto types = dice.one_of({1, 2, 2, 3, 4, 30}); types > 0; --types) {
        graph.push_back(
            has_type("<e:" + std::to_string(entity) + ">", some_class(dice.below(kClasses))));
      }
    }
    dice.shuffle(graph);
    StagedRun run(graph, kTyped);
    run.shrink_budget(dice);
    run.run();
    run.expect_model();
  });
}

TEST(TypedUnsanitized, OrdersNumbersThatAreLongerThanAnyPage) {
  model::Graph graph;
  std::vector<model::Term> terms;
  for (const char* last : {"9", "10", "11", "100"}) {
    terms.push_back(xsd_literal(std::string(100'000, '7') + last, "integer"));
    graph.push_back({"<e:s>", "<e:p>", terms.back()});
  }
  for_seeds(3, [&](model::Dice& dice) {
    StagedRun run(graph, kTyped);
    run.shrink_budget(dice);
    run.run();
    const Result result = Result::open(run.generation());
    for (Id place = 0; place < terms.size(); ++place) EXPECT_EQ(result.id(terms[place]), 2 + place);
  });
}

}  // namespace
}  // namespace kognac::testing
