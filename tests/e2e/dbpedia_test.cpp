#include "site.hpp"

namespace kognac::testing {
namespace {

TEST(DbpediaUnsanitized, GivesTheKnownFigures) {
  const auto corpus = corpus_folder();
  if (!corpus) GTEST_SKIP() << "KOGNAC_CORPUS is not set";
  const TempFolder out;
  Words encode{"encode",
               *corpus / "data/dbpedia-ontology/dbo.nt.gz",
               *corpus / "data/dbpedia-am-2025",
               "-o",
               out.path(),
               "--set",
               "parse.blank_nodes=shared"};
  const Outcome refused = run_kognac(encode);
  EXPECT_THAT(refused, FailsWith(65, "parse.max_rejects"));
  EXPECT_THAT(refused.err,
              ::testing::ContainsRegex("dbpedia-am-2025/[^:]+:[0-9]+:[0-9]+: [a-zA-Z]+"));

  encode.insert(encode.end(), {"--set", "parse.max_rejects=100"});
  ASSERT_THAT(run_kognac(encode), Succeeds());
  const Manifest manifest = read_manifest(out / "current");
  EXPECT_EQ(manifest.statements, 635'442U);
  EXPECT_EQ(manifest.rejected, 30U);
  EXPECT_EQ(manifest.terms, 257'307U);
  EXPECT_EQ(manifest.triples, 631'001U);
  EXPECT_EQ(run_kognac({"lookup", out.path(), "--id", "0", "1"}).out,
            "0\t<http://dbpedia.org/ontology/wikiPageWikiLink>\n"
            "1\t<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>\n");
}

}  // namespace
}  // namespace kognac::testing
