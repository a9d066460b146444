// match, members, class ranges and prefixes against the model.

#include <gmock/gmock.h>

#include <set>

#include "model/questions.hpp"
#include "result/query/class_ranges.hpp"
#include "support/staged_run/staged_run.hpp"

namespace kognac::testing {
namespace {

using Interval = std::array<Id, 3>;

std::vector<Interval> intervals_of(Id class_id, const std::set<Id>& members) {
  std::vector<Interval> intervals;
  for (const Id id : members) {
    if (!members.contains(id - 1)) intervals.push_back({class_id, id, id});
    intervals.back()[2] = id;
  }
  return intervals;
}

void expect_instances(const Result& result, const model::Graph& graph,
                      const Vocabulary& vocabulary) {
  std::set<Id> classes{result.id(graph.front().subject).value()};
  for (const auto& [subject, predicate, object] : graph) {
    if (model::is_one_of(predicate, vocabulary.type) ||
        model::is_one_of(predicate, vocabulary.subclass))
      classes.insert(result.id(object).value());
  }
  std::vector<Interval> all;
  for (const Id class_id : classes) {
    std::set<Id> members;
    for (const model::Term& term : model::instances(graph, vocabulary, result.term(class_id)))
      members.insert(result.id(term).value());
    std::vector<Interval> found;
    for (auto ranges = result.members(class_id); const auto range = ranges.next();)
      found.push_back({class_id, range->begin, range->end - 1});
    ASSERT_EQ(found, intervals_of(class_id, members));
    all.insert(all.end(), found.begin(), found.end());
  }

  const TempFolder scratch;
  const auto rows = find_class_ranges(result.files(), all.size(), scratch.path(), 16 * kMiB);
  ASSERT_TRUE(rows);
  std::vector<Interval> found;
  while (const auto* row = rows->next()) found.push_back(*row);
  EXPECT_EQ(found, all);
  EXPECT_TRUE(all.empty() ||
              !find_class_ranges(result.files(), all.size() - 1, scratch.path(), 16 * kMiB));
}

void expect_matches(const Result& result, const model::Graph& graph, model::Dice& dice) {
  std::set<Triple> triples;
  for (const auto& [subject, predicate, object] : graph) {
    triples.insert(
        {result.id(subject).value(), result.id(predicate).value(), result.id(object).value()});
  }
  const std::vector<Triple> listed(triples.begin(), triples.end());
  for (unsigned question = 0; question < 48; ++question) {
    const Triple& some = listed[question < 8    ? 0
                                : question < 16 ? listed.size() - 1
                                                : dice.below(listed.size())];
    TriplePattern pattern;
    if ((question & 1U) != 0) pattern.subject = some.subject;
    if ((question & 2U) != 0) pattern.predicate = some.predicate;
    if ((question & 4U) != 0)
      pattern.object = question < 40 ? some.object : listed[dice.below(listed.size())].subject;

    std::vector<Triple> expected;
    std::ranges::copy_if(listed, std::back_inserter(expected), [&](const Triple& triple) {
      return triple == Triple{pattern.subject.value_or(triple.subject),
                              pattern.predicate.value_or(triple.predicate),
                              pattern.object.value_or(triple.object)};
    });
    std::vector<Triple> found;
    for (TripleStream stream = result.match(pattern); const auto triple = stream.next();)
      found.push_back(*triple);
    std::ranges::sort(found);
    ASSERT_TRUE(found == expected) << "question " << question;
  }
}

void expect_prefixes(const Result& result, model::Dice& dice) {
  const IdRange ids = result.files().id_range;
  std::set<std::string> terms;
  for (Id id = ids.begin; id < ids.end; ++id) terms.insert(result.term(id));
  for (int question = 0; question < 10; ++question) {
    const std::string term = result.term(ids.begin + dice.below(terms.size()));
    const std::string text = term.substr(dice.below(2), 1 + dice.below(term.size()));
    std::vector<std::string> expected;
    std::ranges::copy_if(terms, std::back_inserter(expected), [&](const std::string& other) {
      return other.starts_with(text) || (text[0] != '<' && other.starts_with("<" + text));
    });
    std::vector<std::string> found;
    for (auto stream = result.terms_with_prefix(text); const auto entry = stream.next();) {
      ASSERT_EQ(result.term(entry->id), found.emplace_back(entry->term));
    }
    ASSERT_EQ(found, expected) << text;
  }
}

class Questions : public ::testing::TestWithParam<Layout> {};

TEST_P(Questions, HaveTheModelsAnswers) {
  for_seeds(6, [](model::Dice& dice) {
    model::GraphShape shape = model::random_shape(dice, 400);
    ++shape.facts;
    const EncodingSettings settings = random_settings(dice, GetParam(), shape);
    StagedRun yesterday(model::random_graph(dice, shape), settings);
    const model::Graph graph = model::random_graph(dice, shape);
    StagedRun run(graph, settings);
    if (dice.one_in(2)) {
      yesterday.run();
      run.keep_ids_of(yesterday);
    }
    for (const TripleOrder order : kIndexOrders) {
      if (dice.one_in(2)) run.job().indexes.push_back(order);
    }
    run.shrink_budget(dice);
    run.run();

    const Result result = Result::open(run.generation());
    result.verify();
    expect_matches(result, graph, dice);
    expect_instances(result, graph, shape.vocabulary);
    expect_prefixes(result, dice);
  });
}

INSTANTIATE_TEST_SUITE_P(EveryLayout, Questions,
                         ::testing::Values(Layout::kPaper, Layout::kLexical, Layout::kClustered,
                                           Layout::kTyped));

TEST(IndexesUnsanitized, OfManyPagesAnswerAndHaveTheSameBytesHoweverTheWorkIsDivided) {
  model::Dice same(1);
  const model::Graph graph = model::random_graph(same, {.facts = 40'000, .entities = 9'000});
  std::map<std::string, std::string> first_files;
  for_seeds(4, [&](model::Dice& dice) {
    StagedRun run(graph, {});
    run.job().indexes = {TripleOrder::kPos, TripleOrder::kOsp};
    if (!first_files.empty()) run.shrink_budget(dice);
    run.run();
    if (first_files.empty()) first_files = run.result_files();
    EXPECT_TRUE(run.result_files() == first_files);
    const Result result = Result::open(run.generation());
    ASSERT_GT(result.files().indexes.at(TripleOrder::kOsp).pages(0), 3U);
    expect_matches(result, graph, dice);
    expect_instances(result, graph, {});
  });
}

TEST(Indexes, FailVerificationUnlessTheyHaveTheSameTriples) {
  const model::Graph graph{{"<x:a>", "<x:p>", "<x:b>"}, {"<x:b>", "<x:p>", "<x:c>"}};
  const model::Graph other{{"<x:a>", "<x:p>", "<x:c>"}, {"<x:b>", "<x:p>", "<x:b>"}};
  StagedRun run(graph, {});
  StagedRun other_run(other, {});
  for (StagedRun* each : {&run, &other_run}) {
    each->job().indexes = {TripleOrder::kPos};
    each->run();
  }
  const std::string name = "triples-pos.kog";
  fs::rename(other_run.generation() / name, run.generation() / name);
  Manifest manifest = run.manifest();
  manifest.files[name] = other_run.manifest().files.at(name);
  write_manifest(run.generation(), manifest);
  EXPECT_THAT([&] { Result::open(run.generation()).verify(); },
              ::testing::ThrowsMessage<Error>(::testing::HasSubstr("other triples")));
}

}  // namespace
}  // namespace kognac::testing
