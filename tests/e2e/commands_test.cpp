#include "site.hpp"

namespace kognac::testing {
namespace {

const std::string kTinyGraph =
    "<http://e/b> <http://e/p> \"caf\\u00E9\"@FR .\n"
    "<http://e/a> <http://e/p> <http://e/b> .\n"
    "<http://e/a> <http://e/p> <http://e/b> .\n";

class Commands : public ::testing::Test {
 protected:
  void SetUp() override {
    site_.write("data/tiny.nt", kTinyGraph);
    summary_ = site_.run();
    ASSERT_THAT(summary_, Succeeds());
  }

  const Site site_;
  const std::string out_ = site_.output();
  Outcome summary_;
};

TEST_F(Commands, RunEndsWithASummaryOnStandardError) {
  EXPECT_EQ(summary_.out, "");
  for (const char* part :
       {"Published generation 1", "data/tiny.nt", "statements   3", "triples      2",
        "terms        4", "rejects      0", "rewrite ", "peak memory", "out/current"}) {
    EXPECT_THAT(summary_.err, HasSubstr(part));
  }
}

TEST_F(Commands, ExportWritesTheTablesOfTheContract) {
  ASSERT_THAT(run_kognac({"export", out_, "--format", "tsv", "--to", site_ / "tables"}),
              Succeeds());
  EXPECT_EQ(read_file(site_ / "tables/dictionary.tsv"),
            "0\t<http://e/b>\n1\t<http://e/p>\n2\t<http://e/a>\n3\t\"café\"@fr\n");
  EXPECT_EQ(read_file(site_ / "tables/triples.tsv"), "0\t1\t3\n2\t1\t0\n");
}

TEST_F(Commands, DecodeTakesAnOutputFolderOrAGeneration) {
  for (const std::string& result : {out_, out_ + "/current", out_ + "/generations/1/"}) {
    EXPECT_EQ(
        run_kognac({"decode", result}).out,
        "<http://e/b> <http://e/p> \"café\"@fr .\n<http://e/a> <http://e/p> <http://e/b> .\n");
  }
  EXPECT_THAT(run_kognac({"decode", site_ / "nowhere"}), ExitsWith(66));
}

TEST_F(Commands, LookupTakesAnySpellingAndExits1IfOneIsAbsent) {
  const Outcome found = run_kognac({"lookup", out_, "http://e/a", "\"caf\\u00e9\"@Fr"});
  EXPECT_THAT(found, Succeeds());
  EXPECT_EQ(found.out, "2\t<http://e/a>\n3\t\"café\"@fr\n");

  const Outcome partly = run_kognac({"lookup", out_, "--id", "4", "1", "99999999999999999999999"});
  EXPECT_THAT(partly, FailsWith(1, "not found: 4"));
  EXPECT_EQ(partly.out, "1\t<http://e/p>\n");
  EXPECT_THAT(run_kognac({"lookup", out_, "<http://e/z>"}), ExitsWith(1));
  EXPECT_THAT(run_kognac({"lookup", out_, "\"caf\xE9\"@fr"}), FailsWith(1, "not UTF-8"));
  EXPECT_THAT(run_kognac({"lookup", out_, "--id", "one"}), FailsWith(64, "not an ID"));
}

TEST_F(Commands, LookupReadsStandardInputAsPeopleSaveIt) {
  using namespace std::string_literals;
  for (const std::string& input : {"2\n0\n"s, "\xEF\xBB\xBF 2\t\r\n\r\n0"s, "2\r0\r"s,
                                   "\xFF\xFE"
                                   "2\0\r\0\n\0"
                                   "0\0"s}) {
    EXPECT_EQ(run_kognac({"lookup", out_, "--id"}, input).out,
              "2\t<http://e/a>\n0\t<http://e/b>\n");
  }
  EXPECT_EQ(run_kognac({"lookup", out_}, "<http://e/p>\n").out, "1\t<http://e/p>\n");
  EXPECT_THAT(run_kognac({"lookup", out_, "--id"}, "id\n"), FailsWith(65, "not an ID"));
}

TEST_F(Commands, EncodeReadsStandardInputToTheSameResult) {
  ASSERT_THAT(run_kognac({"encode", "-", "-o", site_ / "piped"}, kTinyGraph), Succeeds());
  EXPECT_EQ(ids_of(site_ / "piped"), ids_of(out_));
  ASSERT_THAT(run_kognac({"encode", "-", "-o", site_ / "piped"}, things(0, 2)), Succeeds());
  EXPECT_EQ(graph_of(site_ / "piped"), lines_of(things(0, 2)));
}

TEST_F(Commands, DiffStatsAndReportAreWired) {
  site_.write("data/more.nt", "<http://e/c> <http://e/p> <http://e/a> .\n");
  ASSERT_THAT(site_.run(), Succeeds());
  EXPECT_EQ(run_kognac({"diff", out_ + "/generations/1", out_, "--counts"}).out,
            "added\t1\nremoved\t0\nunchanged\t2\n");
  EXPECT_THAT(run_kognac({"stats", out_, "--json"}).out, HasSubstr("\"triples\": 3"));
  ASSERT_THAT(run_kognac({"report", out_, "--to", site_ / "pages/r.html"}), Succeeds());
  EXPECT_THAT(read_file(site_ / "pages/r.html"), HasSubstr("</html>"));
}

TEST_F(Commands, InitWritesAConfigThatRuns) {
  const std::string name = "odd: #${name}.nt";
  site_.write(name, kTinyGraph);
  const Outcome printed = run_program({.arguments = {"init", name}, .folder = site_ / ""});
  ASSERT_THAT(printed, Succeeds());
  site_.write("printed/job.yaml", printed.out);
  const Launch to_file{.arguments = {"init", name, "--to", "saved/job.yaml"}, .folder = site_ / ""};
  ASSERT_THAT(run_program(to_file), Succeeds());
  for (const char* folder : {"printed", "saved"}) {
    ASSERT_THAT(run_kognac({"run", site_ / folder / "job.yaml", "--set", "output=o"}), Succeeds());
    EXPECT_EQ(ids_of(site_ / folder / "o"), ids_of(out_));
  }
  EXPECT_THAT(run_program(to_file), FailsWith(64, "exists already"));
  EXPECT_THAT(run_kognac({"init", site_ / "absent.nt"}), ExitsWith(66));
}

TEST(ExitCodes, NameTheKindOfTrouble) {
  const Site site;
  EXPECT_THAT(site.run(), FailsWith(66, "data"));
  EXPECT_FALSE(fs::exists(site.output()));
  site.write("data/a.nt", things(0, 1) + "<http://e/a> <http://e/p> oops .\n");
  EXPECT_THAT(site.run(),
              AllOf(FailsWith(65, "data/a.nt:6:27"), FailsWith(65, "parse.max_rejects")));
  EXPECT_THAT(site.run({"--progress", "json"}), FailsWith(65, R"("exit_code":65})"));
  EXPECT_THAT(site.run({"--set", "memory=63MiB"}), FailsWith(78, "at least 64MiB"));
  EXPECT_THAT(site.run({"--set", "output=job.yaml/out"}), FailsWith(74, "job.yaml"));
  EXPECT_FALSE(fs::exists(site.current()));
}

TEST(Cron, WorksWithNoEnvironmentFromAnotherFolder) {
  const Site site("work: ${SCRATCH:-scratch}");
  site.write("data/a.nt", things(0, 3));
  Launch launch = site.launch({"--quiet"});
  launch.inherit_environment = false;
  launch.folder = "/";
  const Outcome outcome = run_program(launch);
  EXPECT_THAT(outcome, Succeeds());
  EXPECT_EQ(outcome.out + outcome.err, "");
  EXPECT_TRUE(fs::exists(site / "scratch/scan"));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 3)));
}

}  // namespace
}  // namespace kognac::testing
