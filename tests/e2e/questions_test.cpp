#include "site.hpp"

namespace kognac::testing {
namespace {

constexpr std::string_view kLakes = R"(@prefix dbo: <http://dbpedia.org/ontology/> .
@prefix dbr: <http://dbpedia.org/resource/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
dbo:Lake rdfs:subClassOf dbo:Place .
dbr:Blue_Lake a dbo:Lake ; rdfs:label "Blue Lake", "Blauer See"@de ; dbo:depth 42 .
dbr:Köln a dbo:Place .
dbr:Ada a dbo:Person ; rdfs:label "\"Ada\"" .
)";

class Asking : public ::testing::Test {
 protected:
  void SetUp() override {
    site_.write("data/lakes.ttl", kLakes);
    ASSERT_THAT(site_.run(), Succeeds());
  }

  Outcome ask(const std::string& command, Words words) const {
    words.insert(words.begin(), {command, site_.output()});
    return run_kognac(words);
  }

  const Site site_{"encoding: {layout: lexical}"};
};

TEST_F(Asking, MatchPrintsTriplesIdsOrACount) {
  const Outcome bound = ask("match", {"dbr:Köln", "?", "?"});
  EXPECT_THAT(bound, SucceedsSilently());
  EXPECT_EQ(bound.out,
            "<http://dbpedia.org/resource/Köln> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> "
            "<http://dbpedia.org/ontology/Place> .\n");
  EXPECT_EQ(ask("match", {"dbr:Köln", "a", "?", "--ids"}).out, "10\t11\t6\n");
  EXPECT_EQ(ask("match", {"?", "rdf:type", "?", "--count"}).out, "3\n");
  EXPECT_EQ(lines_of(ask("match", {"?", "?", "?", "--limit", "2"}).out).size(), 2U);
  EXPECT_EQ(ask("match", {"?", "?", "\"42\"^^xsd:integer", "--count"}).out, "1\n");

  const Outcome none = ask("match", {"dbr:Ada", "dbo:depth", "?"});
  EXPECT_THAT(none, Succeeds());
  EXPECT_EQ(none.out, "");
  EXPECT_THAT(ask("match", {"dbr:Bob", "?", "?"}), FailsWith(1, "not found: dbr:Bob"));
  EXPECT_THAT(ask("match", {"?", "?", "?", "--limit", "few"}), ExitsWith(64));
}

TEST_F(Asking, AScanSaysWhichIndexItLacks) {
  EXPECT_THAT(ask("match", {"?", "a", "?"}), WarnsOf("indexes: [pos]"));
  EXPECT_THAT(ask("match", {"?", "?", "dbo:Lake"}), WarnsOf("indexes: [osp]"));
  EXPECT_THAT(ask("match", {"?", "a", "?", "--quiet"}), SucceedsSilently());

  const Words indexed{"--set", "indexes=[osp, pos]"};
  ASSERT_THAT(site_.stages_run(indexed), ::testing::Contains("rewrite"));
  EXPECT_THAT(site_.stages_run(indexed), IsEmpty());
  EXPECT_THAT(ask("match", {"?", "a", "?"}), SucceedsSilently());
  EXPECT_THAT(ask("match", {"?", "?", "dbo:Lake"}), SucceedsSilently());
  EXPECT_THAT(ask("members", {"dbo:Place"}), SucceedsSilently());
  ASSERT_THAT(site_.run(), Succeeds());
  EXPECT_FALSE(fs::exists(site_.current() / "triples-pos.kog"));
}

TEST_F(Asking, MembersIncludeThoseOfSubclasses) {
  EXPECT_EQ(ask("members", {"dbo:Place"}).out,
            "9\t<http://dbpedia.org/resource/Blue_Lake>\n10\t<http://dbpedia.org/resource/Köln>\n");
  EXPECT_EQ(ask("members", {"dbo:Place", "--ranges"}).out, "9\t10\n");
  EXPECT_EQ(ask("members", {"dbo:Place", "--count"}).out, "2\n");
  EXPECT_EQ(ask("members", {"dbr:Ada", "--count"}).out, "0\n");
  EXPECT_THAT(ask("members", {"dbo:River"}), ExitsWith(1));
}

TEST_F(Asking, LookupListsByPrefixAndExpandsOnRequest) {
  EXPECT_EQ(ask("lookup", {"--prefix", "\"Bl"}).out, "1\t\"Blauer See\"@de\n2\t\"Blue Lake\"\n");
  EXPECT_EQ(ask("lookup", {"--prefix", "http://dbpedia.org/r", "--limit", "1"}).out,
            "8\t<http://dbpedia.org/resource/Ada>\n");
  EXPECT_THAT(ask("lookup", {"--prefix", "Bl"}), FailsWith(1, "starts with its quote"));
  EXPECT_THAT(ask("lookup", {"dbr:Ada"}), FailsWith(1, "--expand"));
  for (const Words& words :
       {Words{"dbr:Ada", "--expand"}, Words{"--prefix", "dbr:A", "--expand"}}) {
    EXPECT_EQ(ask("lookup", words).out, "8\t<http://dbpedia.org/resource/Ada>\n");
  }
}

TEST_F(Asking, AMisspelledTermGetsItsMistakeAndTheTermThatIsThere) {
  const std::string integer = "\"42\"^^<http://www.w3.org/2001/XMLSchema#integer>";
  for (const auto& [typed, mistake, offer] : std::vector<std::array<std::string, 3>>{
           {"Blue Lake", "double quotes", "\"Blue Lake\""},
           {"'Blue Lake'", "double quotes", "\"Blue Lake\""},
           {"\"Blue Lake", "closing quote", "\"Blue Lake\""},
           {"\"Blue Lake\" .", "the dot", "\"Blue Lake\""},
           {"\"Blauer See\"", "", "\"Blauer See\"@de"},
           {"\"\"Ada\"\"", "\\\"", R"("\"Ada\"")"},
           {"42", "double quotes", integer},
           {"\"42\"^^xsd:integer", "angle brackets", integer},
           {"\"42\"^^http://www.w3.org/2001/XMLSchema#integer", "angle brackets", integer},
           {"<http://dbpedia.org/resource/Ada", "closing >", "resource/Ada>"},
           {"https://dbpedia.org/resource/Ada", "", "<http://dbpedia.org/resource/Ada>"},
           {"http://dbpedia.org/resource/Blue Lake", "", "Blue_Lake>"},
           {"http://dbpedia.org/resource/K%C3%B6ln", "", "Köln>"}}) {
    const Outcome outcome = ask("lookup", {typed});
    EXPECT_THAT(outcome, FailsWith(1, mistake)) << typed;
    EXPECT_THAT(outcome.err.substr(std::min(outcome.err.find("the graph has"), outcome.err.size())),
                HasSubstr(offer))
        << typed;
  }
  EXPECT_EQ(ask("lookup", {"\"Red Lake\""}).err, "kognac-stage: not found: \"Red Lake\"\n");
}

TEST_F(Asking, ClassRangesAreExportedUnlessSkippedOrTooMany) {
  const Words to_tsv{"--format", "tsv", "--to", site_ / "tsv", "--quiet"};
  ASSERT_THAT(ask("export", to_tsv), SucceedsSilently());
  EXPECT_EQ(read_file(site_ / "tsv/class_ranges.tsv"), "4\t9\t9\n5\t8\t8\n6\t9\t10\n");
  EXPECT_THAT(
      ask("export", {"--format", "tsv", "--to", site_ / "tsv", "--quiet", "--no-class-ranges"}),
      SucceedsSilently());
  EXPECT_FALSE(fs::exists(site_ / "tsv/class_ranges.tsv"));

  std::string deep;
  for (int level = 0; level < 400; ++level) {
    const std::string number = std::to_string(level);
    deep.append("<x:C" + number + "> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <x:C")
        .append(std::to_string(level + 1) + "> .\n");
    deep.append("<x:e" + number + "> a <x:C0> ; <x:p> <x:e").append(number + "a> .\n");
  }
  site_.write("data/deep.ttl", deep);
  ASSERT_THAT(site_.run(), Succeeds());
  EXPECT_THAT(ask("export", to_tsv), WarnsOf("class_ranges is left out"));
  EXPECT_FALSE(fs::exists(site_ / "tsv/class_ranges.tsv"));
}

}  // namespace
}  // namespace kognac::testing
