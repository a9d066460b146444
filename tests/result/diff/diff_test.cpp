#include "result/diff/diff.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "kognac/pipeline.hpp"
#include "storage/units.hpp"
#include "support/files.hpp"

namespace kognac::diff {
namespace {

using Lines = std::set<std::string>;

/// A window of three IDs, so that the triples are renumbered column by column.
constexpr std::size_t kTinyMemory = 96;

class Diff : public ::testing::Test {
 protected:
  Result encode(const Lines& graph, std::vector<std::string> settings = {}) {
    std::string text;
    for (const std::string& line : graph) text += line + "\n";
    settings.insert(settings.end(), {"max_shrink=100%", "encoding.top_k=3", "memory=64MiB"});
    Pipeline::from_inputs({folder_.write("graph.nt", text)}, folder_ / "out", settings).run();
    return Result::open(folder_ / "out");
  }

  std::string patch(const Result& before, const Result& after, std::size_t memory = 16 * kMiB) {
    std::string text;
    write_patch(before, after, {scratch_.path(), memory},
                [&](std::string_view piece) { text += piece; });
    return text;
  }

  /// Plays nights of random edits, and applies each patch both ways.
  void expect_patches_to_apply(const std::vector<std::string>& settings) {
    Lines graph;
    Result result = encode(graph, settings);
    for (int night = 0; night < 4; ++night) {
      const Lines next_graph = edited(graph, night);
      const Result next_result = encode(next_graph, settings);
      for (const std::size_t memory : {kTinyMemory, 16 * kKiB, 16 * kMiB}) {
        EXPECT_EQ(applied(patch(result, next_result, memory), graph), next_graph);
        EXPECT_EQ(applied(patch(next_result, result, memory), next_graph), graph);
      }
      graph = next_graph;
      result = next_result;
    }
    EXPECT_TRUE(std::filesystem::is_empty(scratch_.path()));
  }

  Space space() const { return {scratch_.path(), 16 * kMiB}; }

 private:
  Lines edited(Lines graph, int night) {
    std::erase_if(graph, [&](const std::string&) { return random_() % 3 == 0; });
    for (int added = 0; added < 60; ++added) {
      const auto node = [&] { return random_() % 30 + 7 * night; };
      graph.insert(fmt::format("<a:{}> <a:p{}> <a:{}> .", node(), node() / 8, node()));
    }
    return graph;
  }

  /// Each change must be a real one: no addition of what is there, no deletion of what is not.
  static Lines applied(const std::string& patch, Lines graph) {
    std::istringstream lines(patch);
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("A ")) {
        EXPECT_TRUE(graph.insert(line.substr(2)).second) << line;
      } else if (line.starts_with("D ")) {
        EXPECT_EQ(graph.erase(line.substr(2)), 1U) << line;
      }
    }
    return graph;
  }

  testing::TempFolder folder_;
  testing::TempFolder scratch_;
  std::mt19937_64 random_{1};
};

TEST_F(Diff, WritesOneTransactionOfCanonicalTerms) {
  const Result before = encode({"<a:s> <a:p> <a:o> .", "<a:s> <a:p> \"old\"@EN ."});
  const Result after = encode({"<a:s> <a:p> <a:o> .", R"(<a:s> <a:p> "two\u000Alines" .)"});

  EXPECT_EQ(patch(before, after),
            "TX .\nA <a:s> <a:p> \"two\\nlines\" .\nD <a:s> <a:p> \"old\"@en .\nTC .\n");
  EXPECT_EQ(count_changes(before, after, space()),
            (Counts{.added = 1, .removed = 1, .unchanged = 1}));
}

TEST_F(Diff, WritesBlankNodesInTheFormThatJenaReadsWhole) {
  const std::vector<std::string> shared{"parse.blank_nodes=shared"};
  const Result before = encode({"_:a1 <a:p> _:b1 ."}, shared);
  const Result after =
      encode({R"(_:c <a:_:p> <<( _:d <a:p> <<( _:e <a:p> "_:f _:g" )>> )>> .)"}, shared);

  EXPECT_EQ(patch(before, after), R"(TX .
A <_:c> <a:_:p> <<( <_:d> <a:p> <<( <_:e> <a:p> "_:f _:g" )>> )>> .
D <_:a1> <a:p> <_:b1> .
TC .
)");
}

TEST_F(Diff, FindsNothingBetweenTwoNumberingsOfOneGraph) {
  const Lines graph{"<a:z> <a:y> <a:x> .", "<a:z> <a:y> <a:w> .", "<a:b> <a:y> <a:z> ."};
  const Result paper = encode(graph);
  const Result lexical = encode(graph, {"encoding.layout=lexical"});

  ASSERT_NE(paper.id("a:z"), lexical.id("a:z"));
  EXPECT_EQ(patch(paper, lexical), "TX .\nTC .\n");
  EXPECT_EQ(count_changes(paper, lexical, space()), (Counts{.unchanged = 3}));
}

TEST_F(Diff, TellsApartTermsThatTookTheSameId) {
  const Result before = encode({"<a:a> <a:b> <a:c> ."});
  const Result after = encode({"<a:a> <a:b> <a:d> ."});

  ASSERT_EQ(before.id("a:c"), after.id("a:d"));
  EXPECT_EQ(count_changes(before, after, space()), (Counts{.added = 1, .removed = 1}));
}

TEST_F(Diff, PatchesApplyUnderFreshIds) { expect_patches_to_apply({}); }

TEST_F(Diff, PatchesApplyUnderStableIds) { expect_patches_to_apply({"encoding.ids=stable"}); }

TEST_F(Diff, PatchesApplyWithIdsAbove32Bits) {
  expect_patches_to_apply({"tuning.first_id=5000000000"});
}

}  // namespace
}  // namespace kognac::diff
