// What the clustered layout is for: smaller indexes than under the other layouts.

#include <gmock/gmock.h>

#include "bench/measures/measures.hpp"
#include "pipeline/staged_run.hpp"

namespace kognac::testing {
namespace {

bench::IndexSizes measure_layout(const std::vector<std::filesystem::path>& files, Layout layout) {
  StagedRun run({}, {.layout = layout}, 0);
  for (const auto& file : files) run.job().inputs.push_back({file, file.filename()});
  run.job().parse.max_rejects.count = 100;
  run.job().budget = Budget::divide(256 * kMiB, 2);
  run.run();

  std::vector<Triple> triples;
  TripleStream stream = Result::open(run.generation()).triples();
  while (const auto triple = stream.next()) triples.push_back(*triple);
  return bench::measure_indexes(triples);
}

TEST(Measures, GapCountsAVarintForEachColumnFromTheFirstThatDiffers) {
  // The first row takes 3 bytes in each order. The second takes 2 in SPO, 3 in POS, 2 in PSO and
  // 4 in OSP, as a gap of 200 needs 2.
  EXPECT_DOUBLE_EQ(bench::measure_indexes({{1, 2, 3}, {1, 2, 203}}).gap, (12 + 11) / 2.0);
}

TEST(ClusteredUnsanitized, BeatsThePaperOnDbpediaByBothMeasures) {
  const auto corpus = corpus_folder();
  if (!corpus) GTEST_SKIP() << "KOGNAC_CORPUS is not set";
  std::vector<std::filesystem::path> files(
      std::filesystem::directory_iterator(*corpus / "data/dbpedia-am-2025"), {});
  files.push_back(*corpus / "data/dbpedia-ontology/dbo.nt.gz");

  const auto paper = measure_layout(files, Layout::kPaper);
  const auto clustered = measure_layout(files, Layout::kClustered);
  EXPECT_NEAR(paper.gap, 11.82, 0.005);
  EXPECT_LE(clustered.gap, 0.95 * paper.gap);
  EXPECT_LE(clustered.columnar, 0.70 * paper.columnar);
}

}  // namespace
}  // namespace kognac::testing
