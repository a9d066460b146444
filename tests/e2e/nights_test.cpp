#include <fmt/core.h>

#include <random>

#include "site.hpp"

namespace kognac::testing {
namespace {

Lines patched(Lines graph, const std::string& patch) {
  for (const std::string& row : lines_of(patch)) {
    if (row.starts_with("D ")) {
      EXPECT_EQ(graph.erase(row.substr(2)), 1U) << row;
    } else if (row.starts_with("A ")) {
      EXPECT_TRUE(graph.insert(row.substr(2)).second) << row;
    }
  }
  return graph;
}

std::uint64_t bytes_below(const fs::path& folder) {
  std::uint64_t bytes = 0;
  for (const fs::path& file : files_below(folder)) bytes += fs::file_size(file);
  return bytes;
}

class NightsUnsanitized : public ::testing::TestWithParam<std::string> {
 protected:
  int below(int limit) { return static_cast<int>(random_() % limit); }

  // File 0 changes every night; others come, change, go, or are fetched again as they were.
  void edit_inputs(int night) {
    files_[0] = things(1000 + night, 2);
    for (int edits = 1 + below(3); edits > 0; --edits) {
      const int number = 1 + below(7);
      const int first = below(300);
      if (below(4) == 0) {
        files_.erase(number);
      } else {
        files_[number] = things(first, 10 + below(40));
      }
    }
    for (int number = 0; number < 8; ++number) {
      const fs::path path = site_ / fmt::format("data/{}.nt", number);
      if (!files_.contains(number)) {
        fs::remove(path);
      } else if (!fs::exists(path) || read_file(path) != files_[number] || below(5) == 0) {
        site_.write(path, files_[number]);
      }
    }
  }

  void run_with_kills() {
    for (int attempt = below(3); attempt > 0; --attempt) {
      const Outcome outcome =
          run_program(with_fault(site_.launch(), site_.output(), "kill", 1 + below(250)));
      ASSERT_THAT(outcome, ::testing::AnyOf(ExitsWith(137), Succeeds()));
      if (outcome.exit_code != 0) ++kills_;
    }
    ASSERT_THAT(site_.run(), Succeeds());
  }

  Lines expected_graph() const {
    std::string text;
    for (const auto& [number, content] : files_) text += content;
    return lines_of(text);
  }

  const Site site_{"max_shrink: 100%\nkeep: 2\nencoding: {top_k: 5, ids: " + GetParam() +
                   "}\ntuning: {segment_statements: 100, batch_text: 2KiB}"};
  std::mt19937 random_{30};
  std::map<int, std::string> files_;
  int kills_ = 0;
};

TEST_P(NightsUnsanitized, ThirtyOfRandomEditsAndKills) {
  Lines last_graph;
  std::map<std::string, std::uint64_t> last_ids;
  for (int night = 1; night <= 30; ++night) {
    SCOPED_TRACE(night);
    edit_inputs(night);
    ASSERT_NO_FATAL_FAILURE(run_with_kills());
    fs::remove_all(site_ / "fresh");
    ASSERT_THAT(site_.run({"--set", "output=fresh"}), Succeeds());

    ASSERT_EQ(site_.manifest().generation, night);
    ASSERT_EQ(site_.generations().size(), std::min(night, 2));
    const Lines graph = graph_of(site_.output());
    ASSERT_EQ(graph, expected_graph());
    if (GetParam() == "stable") {
      const auto ids = ids_of(site_.output());
      ASSERT_TRUE(std::ranges::includes(ids, last_ids));
      last_ids = ids;
    } else {
      ASSERT_EQ(site_.manifest().files, read_manifest(site_ / "fresh/current").files);
    }
    if (night > 1) {
      const fs::path yesterday = site_.output() / "generations" / std::to_string(night - 1);
      ASSERT_EQ(patched(last_graph, run_kognac({"diff", yesterday, site_.output()}).out), graph);
    }
    ASSERT_LE(bytes_below(site_.output() / "work"), 2 * bytes_below(site_ / "fresh/work"));
    last_graph = graph;
  }
  EXPECT_GE(kills_, 10);
}

INSTANTIATE_TEST_SUITE_P(Ids, NightsUnsanitized, ::testing::Values("fresh", "stable"));

}  // namespace
}  // namespace kognac::testing
