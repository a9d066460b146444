#include "e2e/site.hpp"
#include "kognac/result.hpp"
#include "model/questions.hpp"

// Each folder of releases/ has a graph, the generation that a release made of it, and its
// dictionary. They are never made again: every later release must open them as they are.

namespace kognac::testing {
namespace {

class ReleasedFormat : public ::testing::TestWithParam<std::uint32_t> {
 protected:
  const fs::path folder =
      source_folder() / "tests/e2e/releases" / ("format-" + std::to_string(GetParam()));
  const fs::path generation = folder / "generation";
};

TEST_P(ReleasedFormat, OpensWhole) {
  EXPECT_EQ(read_manifest(generation).format_version, GetParam());
  EXPECT_THAT(run_kognac({"verify", generation}), Succeeds());
  EXPECT_EQ(graph_of(generation), lines_of(read_file(folder / "graph.nt")));

  const Result result = Result::open(generation);
  std::string dictionary;
  for (Id id = 0; id < result.term_count(); ++id) {
    dictionary += std::to_string(id) + "\t" + result.term(id) + "\n";
    EXPECT_EQ(result.id(result.term(id)), id);
  }
  EXPECT_EQ(dictionary, read_file(folder / "dictionary.tsv"));

  const ClassInfo cats = result.class_info(0);
  EXPECT_EQ(cats.term, "<x:Cat>");
  EXPECT_EQ(cats.parent, 1U);
  EXPECT_EQ(cats.ids, (IdRange{2, 12}));
}

TEST_P(ReleasedFormat, AnswersQuestions) {
  model::Graph graph;
  std::map<std::string, Lines> by_subject;
  std::map<std::string, Lines> by_predicate;
  for (const std::string& line : lines_of(read_file(folder / "graph.nt"))) {
    const std::size_t second = line.find(' ') + 1;
    const std::size_t third = line.find(' ', second) + 1;
    graph.push_back({line.substr(0, second - 1), line.substr(second, third - second - 1),
                     line.substr(third, line.size() - third - 2)});
    by_subject[graph.back().subject].insert(line);
    by_predicate[graph.back().predicate].insert(line);
  }
  for (const auto& [predicate, lines] : by_predicate) {
    EXPECT_EQ(lines_of(run_kognac({"match", generation, "?", predicate, "?"}).out), lines);
  }
  EXPECT_EQ(lines_of(run_kognac({"match", generation, graph.back().subject, "?", "?"}).out),
            by_subject[graph.back().subject]);

  const Result result = Result::open(generation);
  for (std::uint64_t number = 0; number + 1 < result.class_count(); ++number) {
    const std::string name = result.class_info(number).term;
    Lines expected;
    for (const std::string& term : model::instances(graph, {}, name))
      expected.insert(std::to_string(result.id(term).value()) + "\t" + term);
    EXPECT_EQ(lines_of(run_kognac({"members", generation, name}).out), expected);
    EXPECT_TRUE(number > 0 || !expected.empty());
  }
}

TEST_P(ReleasedFormat, HandsItsStableIdsOn) {
  const Site site("encoding: {ids: stable}\nmax_shrink: 100%\n");
  site.write("data/new.nt", things(0, 10));
  fs::create_directories(site.output() / "generations");
  fs::copy(generation, site.output() / "generations/1");
  fs::create_directory_symlink("generations/1", site.current());

  ASSERT_THAT(site.run(), Succeeds());
  EXPECT_EQ(site.manifest().generation, 2U);
  EXPECT_THAT(ids_of(site.output()), ::testing::IsSupersetOf(ids_of(generation)));
}

INSTANTIATE_TEST_SUITE_P(EveryVersion, ReleasedFormat, ::testing::Range(1U, kFormatVersion + 1));

}  // namespace
}  // namespace kognac::testing
