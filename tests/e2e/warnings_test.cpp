#include "site.hpp"

namespace kognac::testing {
namespace {

class Warnings : public ::testing::Test {
 protected:
  void SetUp() override {
    site_.write("data/large.nt", things(0, 40));
    site_.write("data/small-1221.nt", things(100, 10));
  }
  Outcome night(const std::string& setting = "keep=3") const {
    return site_.run({"--quiet", "--set", setting});
  }

  const Site site_;
};

TEST_F(Warnings, NameAnInputThatLostMostOfItsStatements) {
  ASSERT_THAT(night(), SucceedsSilently());
  site_.write("data/small-1221.nt", things(100, 5));
  EXPECT_THAT(night(), SucceedsSilently());
  site_.write("data/small-1221.nt", things(100, 1));
  EXPECT_THAT(night(), WarnsOf("data/small-1221.nt shrank from 17 to 5 statements"));
  site_.write("data/small-1221.nt", "");
  EXPECT_THAT(night(), WarnsOf("from 5 to 0 statements"));
}

TEST_F(Warnings, FollowAnInputThroughItsRenaming) {
  ASSERT_THAT(night(), SucceedsSilently());
  fs::rename(site_ / "data/small-1221.nt", site_ / "data/small-1222.nt");
  fs::rename(site_ / "data/large.nt", site_ / "data/big.nt");
  EXPECT_THAT(night(), SucceedsSilently());

  fs::remove(site_ / "data/small-1222.nt");
  site_.write("data/small-1223.nt", things(100, 1));
  site_.write("data/other.nt", things(200, 40));
  EXPECT_THAT(
      night(),
      WarnsOf("data/small-1223.nt shrank from 32 to 5 statements, in place of data/small-1222.nt"));
  fs::remove(site_ / "data/small-1223.nt");
  EXPECT_THAT(night(), WarnsOf("data/small-1223.nt had 5 statements, and is gone"));
}

TEST_F(Warnings, SayThatWhatWasRolledBackIsPublishedAgain) {
  ASSERT_THAT(night(), SucceedsSilently());
  site_.write("data/small-1221.nt", things(300, 10));
  ASSERT_THAT(night(), SucceedsSilently());
  ASSERT_THAT(run_kognac({"rollback", site_.output()}), Succeeds());
  EXPECT_THAT(night(), WarnsOf("generation 2 was rolled back"));

  ASSERT_THAT(run_kognac({"rollback", site_.output()}), Succeeds());
  site_.write("data/large.nt", things(0, 41));
  EXPECT_THAT(night(), WarnsOf("data/small-1221.nt is still as it was"));

  ASSERT_THAT(run_kognac({"rollback", site_.output()}), Succeeds());
  site_.write("data/large.nt", things(0, 40));
  site_.write("data/small-1221.nt", things(100, 11));
  EXPECT_THAT(night(), SucceedsSilently());
}

TEST_F(Warnings, NameAConfiguredPredicateThatNoStatementHas) {
  EXPECT_THAT(night("encoding.subclass=https://www.w3.org/2000/01/rdf-schema#subClassOf"),
              WarnsOf("the graph has <http://www.w3.org/2000/01/rdf-schema#subClassOf>"));
  EXPECT_THAT(night("encoding.domain=[http://e/knows, http://e/Class0]"),
              AllOf(WarnsOf("encoding.domain names <http://e/Class0>"), Not(WarnsOf("knows"))));
  EXPECT_THAT(night("encoding.type=http://e/knows"), SucceedsSilently());
}

TEST_F(Warnings, NameACharsetThatGarblesUtf8) {
  site_.write("data/cafe.nt", "<x:a> <x:p> \"caf\xE9\" .\n");
  EXPECT_THAT(night("parse.charset=latin1"), SucceedsSilently());
  site_.write("data/cafe.nt", "<x:a> <x:p> \"café\" .\n");
  EXPECT_THAT(night("parse.charset=latin1"), WarnsOf("\"café\" was read as \"cafÃ©\""));
  EXPECT_THAT(night("parse.charset=utf-8"), SucceedsSilently());
}

TEST_F(Warnings, NameASettingOrFlagThatHasNoEffect) {
  EXPECT_THAT(night("encoding.top_k=5000"), WarnsOf("none by class"));
  const Words lexical{"--quiet", "--set", "encoding={layout: lexical, top_k: 9}"};
  EXPECT_THAT(site_.run({lexical[1], lexical[2], "--dry-run"}), WarnsOf("top_k has no effect"));
  EXPECT_THAT(site_.run(lexical), WarnsOf("top_k has no effect"));
  EXPECT_THAT(site_.run(lexical), SucceedsSilently());
  EXPECT_THAT(site_.run({"--quiet", "--reassign", "--until", "sort"}),
              WarnsOf("--reassign holds only"));
  EXPECT_THAT(run_kognac({"export", site_.output(), "--format", "tsv", "--to", site_ / "tsv",
                          "--literals", "--quiet"}),
              WarnsOf("--literals"));
}

TEST_F(Warnings, NameWhatTheMachineCannotGive) {
  EXPECT_THAT(night("memory=900TiB"), WarnsOf("leave a run only"));
  EXPECT_THAT(site_.run({"--dry-run", "--set", "threads=4096"}), WarnsOf("threads is 4096"));
  EXPECT_THAT(run_kognac({"verify", site_.output(), "--memory", "900TiB"}), WarnsOf("--memory is"));
}

TEST_F(Warnings, NoFlagTakesAUrlOrAVariableForAFolder) {
  ASSERT_THAT(night(), Succeeds());
  for (const std::string place : {"s3://bucket/kg", "$HOME/kg", "~/kg"}) {
    for (Words command :
         {Words{"encode", "data", "-o"}, Words{"export", "out", "--format", "tsv", "--to"},
          Words{"report", "out", "--to"}, Words{"diff", "out", "out", "--scratch"}}) {
      command.push_back(place);
      EXPECT_THAT(run_program({.arguments = command, .folder = site_ / ""}), FailsWith(64, place));
    }
    EXPECT_FALSE(fs::exists(site_ / *fs::path(place).begin()));
  }
}

}  // namespace
}  // namespace kognac::testing
