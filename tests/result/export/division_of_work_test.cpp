#include <fmt/core.h>
#include <gtest/gtest.h>

#include "bench/generator/generator.hpp"
#include "encoded_graph.hpp"
#include "result/export/hdt/hdt.hpp"

namespace kognac {
namespace {

/// hdt_test.py has a real reader check the files that the table gives.
void expect_same_hdt_without_table(const std::string& ntriples) {
  testing::EncodedGraph graph(ntriples, Id{1} << 32U);
  const fs::path with_table = graph.export_as("hdt", Budget::divide(kGiB, 1));

  const Budget budget = testing::tight_budget(3);
  const ExportOptions options;
  ExportJob job{graph.result.files(), budget, options, graph.progress,
                StagedFolder(graph.folder / "joined")};
  hdt::write_files(job, 0);
  const std::vector<std::string> names = job.folder.publish();
  EXPECT_EQ(names.size(), 2U);
  for (const std::string& name : names) {
    EXPECT_TRUE(read_file(graph.folder / "joined" / name) == read_file(with_table / name)) << name;
  }
  EXPECT_EQ(graph.progress.done, graph.progress.total);
}

TEST(HdtThreaded, JoinsOnManyThreadsGiveTheBytesOfTheTableOnOne) {
  expect_same_hdt_without_table(bench::generate_text({"mixed", 20'000}) +
                                bench::generate_text({"long-prefixes", 200}) +
                                R"(<a:s> <a:p> "\u0000" .)"
                                "\n"
                                R"(<a:\u0000> <a:p> <a:o> .)"
                                "\n");
}

TEST(HdtUnsanitized, JoinsMergeManyRuns) {
  expect_same_hdt_without_table(bench::generate_text({"mixed", 800'000}));
}

TEST(Hdt, WorkersMayMeetWithinAPrefixLongerThanTheirBounds) {
  std::string ntriples;
  for (int row = 0; row < 100; ++row) {
    ntriples +=
        fmt::format("<a:{0}{1}> <a:p> <a:{0}/{1}> .\n", std::string(245 + row / 5, 'x'), row);
  }
  expect_same_hdt_without_table(ntriples);
}

TEST(ParquetThreaded, WorkersGiveTheBytesOfOne) {
  testing::EncodedGraph graph(bench::generate_text({"mixed", 30'000}));
  const std::string of_one = read_file(graph.export_as("parquet") / "triples.parquet");
  EXPECT_TRUE(of_one ==
              read_file(graph.export_as("parquet", testing::tight_budget(3)) / "triples.parquet"));
}

}  // namespace
}  // namespace kognac
