// What the clustered and typed layouts are for: smaller indexes, and classes as few intervals.

#include <gmock/gmock.h>

#include "bench/measures/measures.hpp"
#include "result/query/class_ranges.hpp"
#include "support/staged_run/staged_run.hpp"

namespace kognac::testing {
namespace {

struct DbpediaFigures : bench::IndexSizes {
  std::size_t class_intervals = 0;
};

DbpediaFigures measure_dbpedia(const std::filesystem::path& corpus, Layout layout) {
  std::vector<std::filesystem::path> files(
      std::filesystem::directory_iterator(corpus / "data/dbpedia-am-2025"), {});
  files.push_back(corpus / "data/dbpedia-ontology/dbo.nt.gz");
  StagedRun run({}, {.layout = layout}, 0);
  for (const auto& file : files) run.job().inputs.push_back({file, file.filename()});
  run.job().parse.max_rejects.count = 100;
  run.job().budget = Budget::divide(256 * kMiB, 2);
  run.run();

  std::vector<Triple> triples;
  const Result result = Result::open(run.generation());
  TripleStream stream = result.triples();
  while (const auto triple = stream.next()) triples.push_back(*triple);
  DbpediaFigures figures{bench::measure_indexes(triples)};
  const auto rows = find_class_ranges(result.files(), triples.size(), run.job().work, 64 * kMiB);
  while (rows->next() != nullptr) ++figures.class_intervals;
  return figures;
}

TEST(Measures, GapCountsAVarintForEachColumnFromTheFirstThatDiffers) {
  // The first row takes 3 bytes in each order. The second takes 2 in SPO, 3 in POS, 2 in PSO and
  // 4 in OSP, as a gap of 200 needs 2.
  EXPECT_DOUBLE_EQ(bench::measure_indexes({{1, 2, 3}, {1, 2, 203}}).gap, (12 + 11) / 2.0);
}

TEST(ClusteredUnsanitized, BeatsThePaperOnDbpediaByBothMeasures) {
  const auto corpus = corpus_folder();
  if (!corpus) GTEST_SKIP() << "KOGNAC_CORPUS is not set";
  const auto paper = measure_dbpedia(*corpus, Layout::kPaper);
  const auto clustered = measure_dbpedia(*corpus, Layout::kClustered);
  EXPECT_NEAR(paper.gap, 11.82, 0.005);
  EXPECT_LE(clustered.gap, 0.95 * paper.gap);
  EXPECT_LE(clustered.columnar, 0.70 * paper.columnar);
}

TEST(TypedUnsanitized, MakesDbpediasClassesFewIntervalsAndItsIndexesNoLarger) {
  const auto corpus = corpus_folder();
  if (!corpus) GTEST_SKIP() << "KOGNAC_CORPUS is not set";
  const auto paper = measure_dbpedia(*corpus, Layout::kPaper);
  const auto typed = measure_dbpedia(*corpus, Layout::kTyped);
  EXPECT_EQ(paper.class_intervals, 5009U);
  EXPECT_LE(typed.class_intervals, 300U);
  EXPECT_LE(typed.gap, paper.gap);
  EXPECT_LE(typed.columnar, paper.columnar);
}

}  // namespace
}  // namespace kognac::testing
