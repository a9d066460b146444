#include "site.hpp"

namespace kognac::testing {
namespace {

class Planning : public ::testing::Test {
 protected:
  void SetUp() override {
    site_.write("data/a.nt", things(0, 20));
    site_.write("data/b.nt", things(20, 20));
  }

  const Site site_;
};

TEST_F(Planning, UnchangedInputsWriteAndPrintNothing) {
  for (const char* kept : {"keep_work=all", "keep_work=scan", "keep_work=none"}) {
    ASSERT_THAT(site_.run({"--force", "--set", kept}), Succeeds());
    const auto before = fingerprints_below(site_.output());
    const Outcome again = site_.run({"--quiet", "--set", kept});
    EXPECT_THAT(again, Succeeds());
    EXPECT_EQ(again.out + again.err, "");
    EXPECT_EQ(fingerprints_below(site_.output()), before);
  }
  EXPECT_THAT(site_.status(), AllOf(HasSubstr("scan      done"), Not(HasSubstr("out of date"))));
}

TEST_F(Planning, ContentDecidesAndNotTheFileTimes) {
  ASSERT_THAT(site_.run(), Succeeds());
  fs::remove(site_ / "data/b.nt");
  const fs::path file = site_.write("data/b.nt", things(20, 20));
  EXPECT_THAT(site_.stages_run({"--set", "threads=1", "--set", "memory=64MiB"}), IsEmpty());

  const auto modified = fs::last_write_time(file);
  std::string same_size = things(20, 20);
  same_size.replace(same_size.find("thing"), 5, "THING");
  site_.write("data/b.nt", same_size);
  fs::last_write_time(file, modified);
  EXPECT_THAT(site_.status(), HasSubstr("scan      out of date: data/b.nt changed\n"));
  ASSERT_THAT(site_.run(), Succeeds());
  EXPECT_EQ(graph_of(site_.output()), lines_of(things(0, 20) + same_size));
}

TEST_F(Planning, TheLogSaysWhatEachStageDoesAndOnceWhy) {
  EXPECT_THAT(
      site_.run().err,
      AllOf(HasSubstr(" scan: reading the inputs, because data/a.nt is new"),
            HasSubstr(" topk: finding the most frequent terms\n"), Not(HasSubstr("has not run"))));
  EXPECT_THAT(site_.run({"--set", "encoding.top_k=2"}).err,
              AllOf(HasSubstr("frequent terms, because encoding.top_k changed from 50 to 2\n"),
                    HasSubstr(" sort: sorting the terms\n")));
}

TEST_F(Planning, ChangingTopKDoesNotRedoScan) {
  ASSERT_THAT(site_.run(), Succeeds());
  const auto before = fingerprints_below(site_.output());
  EXPECT_THAT(site_.run({"--set", "encoding.top_k=2", "--dry-run"}).out,
              AllOf(HasSubstr("scan      up to date\n"),
                    HasSubstr("topk      would run: encoding.top_k changed from 50 to 2\n"),
                    HasSubstr("Disk: about")));
  EXPECT_THAT(site_.status({"--set", "encoding.top_k=2", "--json"}),
              HasSubstr("\"why\": \"encoding.top_k changed from 50 to 2\""));
  EXPECT_EQ(fingerprints_below(site_.output()), before);
  EXPECT_THAT(site_.stages_run({"--set", "encoding.top_k=2"}),
              ElementsAre("topk", "sort", "assign", "rewrite", "publish"));
  EXPECT_EQ(site_.manifest().frequent_terms, 2U);
}

TEST_F(Planning, StagesRunOneAtATime) {
  EXPECT_THAT(site_.status(), HasSubstr("data/a.nt is new"));
  EXPECT_THAT(site_.run({"--dry-run"}), Succeeds());
  EXPECT_FALSE(fs::exists(site_.output()));
  for (const std::string stage :
       {"scan", "topk", "taxonomy", "annotate", "sort", "assign", "rewrite"}) {
    EXPECT_THAT(site_.stages_run({"--until", stage}), ElementsAre(stage));
    EXPECT_FALSE(fs::exists(site_.current()));
  }
  EXPECT_THAT(site_.stages_run({"--from", "assign", "--until", "assign"}), ElementsAre("assign"));
  EXPECT_THAT(site_.stages_run(), ElementsAre("rewrite", "publish"));
}

TEST_F(Planning, FromAndForceRedoWhatIsDone) {
  ASSERT_THAT(site_.run({"--set", "keep_work=all"}), Succeeds());
  const auto files = site_.manifest().files;
  EXPECT_THAT(site_.stages_run({"--from", "rewrite"}), ElementsAre("rewrite", "publish"));
  EXPECT_THAT(site_.run({"--from", "rewrite", "--dry-run"}).out, HasSubstr("were freed"));
  EXPECT_EQ(site_.stages_run({"--force"}).size(), 8U);
  EXPECT_EQ(site_.manifest().generation, 3U);
  EXPECT_EQ(site_.manifest().files, files);
}

TEST_F(Planning, FreeingScanCostsAWholeScanOnTheNextChange) {
  ASSERT_THAT(site_.run({"--set", "keep_work=none"}), Succeeds());
  EXPECT_LE(files_below(site_.output() / "work").size(), 3U);
  EXPECT_EQ(site_.stages_run({"--set", "encoding.top_k=1"}).size(), 8U);
}

TEST_F(Planning, ALostWorkFolderPublishesNothingNew) {
  ASSERT_THAT(site_.run(), Succeeds());
  fs::remove_all(site_.output() / "work");
  EXPECT_THAT(site_.stages_run(), ElementsAre("scan"));
  EXPECT_THAT(site_.generations(), ElementsAre("1"));
}

TEST_F(Planning, StatusSaysWhyAStageFailed) {
  site_.write("data/c.nt", things(0, 1) + "<http://e/a> <http://e/p> oops .\n");
  ASSERT_THAT(site_.run(), ExitsWith(65));
  EXPECT_THAT(site_.status(), HasSubstr("scan      failed: data/c.nt:6:"));
  ASSERT_THAT(site_.run({"--set", "parse.max_rejects=1"}), Succeeds());
  EXPECT_THAT(site_.run(), FailsWith(65, "parse.max_rejects"));
  fs::remove_all(site_ / "data");
  EXPECT_THAT(site_.status(), HasSubstr("scan      failed: "));
}

TEST_F(Planning, RefusesAWorkFolderWithTheUsersFilesInTheWay) {
  site_.write("mine/sort/notes.txt", "precious");
  EXPECT_THAT(site_.run({"--set", "work=mine"}), FailsWith(78, "mine/sort"));
  EXPECT_EQ(read_file(site_ / "mine/sort/notes.txt"), "precious");
}

TEST_F(Planning, MetricsAreWrittenOnFailureToo) {
  const Words flags{"--set", "metrics=prom/job.prom"};
  const std::string label = "{output=\"" + fs::weakly_canonical(site_.output()).native() + "\"} ";
  ASSERT_THAT(site_.run(flags), Succeeds());
  const Lines good = lines_of(read_file(site_ / "prom/job.prom"));
  EXPECT_TRUE(good.contains("kognac_success" + label + "1"));

  fs::remove_all(site_ / "data");
  ASSERT_THAT(site_.run(flags), ExitsWith(66));
  EXPECT_THAT(lines_of(read_file(site_ / "prom/job.prom")),
              ::testing::IsSupersetOf(
                  {"kognac_success" + label + "0", "kognac_exit_code" + label + "66",
                   "kognac_triples" + label + "122", *good.lower_bound("kognac_last_success")}));
}

}  // namespace
}  // namespace kognac::testing
