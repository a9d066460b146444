#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <set>
#include <sstream>

#include "bench/generator/generator.hpp"
#include "encoded_graph.hpp"
#include "storage/files/file.hpp"
#include "support/program/program.hpp"

namespace kognac {
namespace {

using Lines = std::vector<std::string>;

constexpr std::string_view kHelperStart = "<urn:kognac:helper> <urn:kognac:helper> ";

Lines lines_of(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// What a loader's dictionary would hold: as TriAD's with predicates, and as TripleBit's without.
Lines terms_as_first_met(const Lines& lines, bool with_predicates) {
  Lines terms;
  std::set<std::string> known;
  const auto meet = [&](const std::string& term) {
    if (known.insert(term).second) terms.push_back(term);
  };
  for (const std::string& line : lines) {
    const std::size_t predicate = line.find(' ') + 1;
    const std::size_t object = line.find(' ', predicate) + 1;
    meet(line.substr(0, predicate - 1));
    if (with_predicates) meet(line.substr(predicate, object - 1 - predicate));
    meet(line.substr(object, line.size() - 2 - object));
  }
  return terms;
}

void expect_ids_and_graph_to_survive(const std::string& ntriples, Id first_id, unsigned threads) {
  testing::EncodedGraph graph(ntriples, first_id);
  const Budget budget = testing::tight_budget(threads);
  Lines helped = lines_of(read_file(graph.export_as("ordered-helpers", budget) / "graph.nt"));
  Lines terms{"<urn:kognac:helper>"};
  for (Id id = 0; id < graph.result.term_count(); ++id) {
    terms.push_back(graph.result.term(first_id + id));
  }
  EXPECT_TRUE(terms_as_first_met(helped, true) == terms);
  EXPECT_TRUE(terms_as_first_met(helped, false) == terms);

  std::erase_if(helped, [](const std::string& line) { return line.starts_with(kHelperStart); });
  Lines plain = lines_of(read_file(graph.export_as("ordered", budget) / "graph.nt"));
  Lines decoded = lines_of(graph.decode(budget));
  for (Lines* lines : {&helped, &plain, &decoded}) std::ranges::sort(*lines);
  EXPECT_TRUE(helped == decoded);
  EXPECT_TRUE(plain == decoded);
}

TEST(OrderedExport, HelpsOnlyTheTermsThatNoTripleCanIntroduce) {
  testing::EncodedGraph graph(
      "<a:x> <a:p> <a:z> .\n<a:y> <a:p> <a:z> .\n<a:z> <a:p> <a:z> .\n<a:z> <a:p> <a:y> .\n"
      "<a:x> <a:~> <a:x> .\n");
  ASSERT_EQ(graph.expected_dictionary(), "0\t<a:z>\n1\t<a:p>\n2\t<a:x>\n3\t<a:y>\n4\t<a:~>\n");
  EXPECT_EQ(read_file(graph.export_as("ordered-helpers") / "graph.nt"),
            fmt::format("{0}<a:z> .\n{0}<a:p> .\n<a:z> <a:p> <a:z> .\n<a:x> <a:p> <a:z> .\n"
                        "<a:y> <a:p> <a:z> .\n<a:z> <a:p> <a:y> .\n{0}<a:~> .\n"
                        "<a:x> <a:~> <a:x> .\n",
                        kHelperStart));
  EXPECT_EQ(read_file(graph.export_as("ordered") / "graph.nt"),
            "<a:z> <a:p> <a:z> .\n<a:x> <a:p> <a:z> .\n<a:x> <a:~> <a:x> .\n"
            "<a:y> <a:p> <a:z> .\n<a:z> <a:p> <a:y> .\n");
}

TEST(OrderedExport, HoldsWhereAnyTermMayStandAnywhere) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const auto term = [&] { return random() % (1 + 3 * seed); };
    std::string ntriples;
    for (int row = 0; row < 20; ++row) {
      ntriples += fmt::format("<a:{}> <a:{}> <a:{}> .\n", term(), term(), term());
    }
    expect_ids_and_graph_to_survive(ntriples, seed, 1);
  }
}

TEST(OrderedExportThreaded, HoldsAcrossPieces) {
  expect_ids_and_graph_to_survive(bench::generate_text({"mixed", 10'000}), Id{1} << 32U, 3);
}

TEST(OrderedExportUnsanitized, HoldsWhereTheSortSpills) {
  expect_ids_and_graph_to_survive(bench::generate_text({"mixed", 400'000}), 0, 1);
}

TEST(OrderedExport, RefusesAGraphThatHasTheHelpersTerm) {
  const testing::EncodedGraph graph("<a:s> <a:p> <urn:kognac:helper> .\n");
  const auto outcome = testing::run_kognac({"export", graph.folder / "result", "--format",
                                            "ordered-helpers", "--to", graph.folder / "to"});
  EXPECT_EQ(outcome.exit_code, 65);
  EXPECT_THAT(outcome.err, ::testing::HasSubstr("choose the format ordered"));
  EXPECT_FALSE(fs::exists(graph.folder / "to"));
}

TEST(OrderedExport, AConfigGetsRetiredTermsIntroducedToo) {
  const testing::TempFolder folder;
  const fs::path config = folder.write("graph.yaml",
                                       "inputs: [graph.nt]\noutput: out\nencoding: {ids: stable}\n"
                                       "exports: [ordered, ordered-helpers]\n");
  for (const char* object : {"<a:old>", "<a:newer>"}) {
    folder.write("graph.nt", fmt::format("<a:s> <a:p> {} .\n", object));
    const auto outcome = testing::run_kognac({"run", config});
    ASSERT_EQ(outcome.exit_code, 0) << outcome;
  }
  const fs::path exports = folder / "out/current/exports";
  EXPECT_EQ(read_file(exports / "ordered/graph.nt"), "<a:s> <a:p> <a:newer> .\n");
  EXPECT_EQ(
      read_file(exports / "ordered-helpers/graph.nt"),
      fmt::format("{0}<a:old> .\n{0}<a:p> .\n{0}<a:s> .\n<a:s> <a:p> <a:newer> .\n", kHelperStart));
}

}  // namespace
}  // namespace kognac
