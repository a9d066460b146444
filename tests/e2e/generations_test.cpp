#include <fmt/core.h>

#include "kognac/result.hpp"
#include "site.hpp"

namespace kognac::testing {
namespace {

class Generations : public ::testing::Test {
 protected:
  void publish(int first, int count, const Words& flags = {}) const {
    site_.write("data/a.nt", things(first, count));
    ASSERT_THAT(site_.run(flags), Succeeds());
  }
  Outcome roll_back() const { return run_kognac({"rollback", site_.output()}); }

  const Site site_{"keep: 2"};
  const Words stable_{"--set", "encoding.ids=stable", "--set", "keep=3"};
};

TEST_F(Generations, KeepPrunesOnlyWhatWeCreated) {
  publish(0, 5, {"--set", "exports=[tsv]"});
  const fs::path folder = site_.output() / "generations";
  fs::copy(folder / "1", folder / "3", fs::copy_options::recursive);
  site_.write("out/generations/1/exports/notes.txt", "mine");
  site_.write("out/generations/40/a", "mine");
  for (int night = 1; night <= 4; ++night) publish(night, 5);

  EXPECT_THAT(site_.generations(), ElementsAre("1", "3", "40", "5", "6"));
  EXPECT_THAT(files_below(folder / "1"), ElementsAre(folder / "1/exports/notes.txt"));
  EXPECT_THAT(run_kognac({"verify", folder / "3"}), Succeeds());
}

TEST_F(Generations, ACurrentThatIsNotOurLinkIsLeftAlone) {
  site_.write("data/a.nt", things(0, 1));
  site_.write("out/current", "mine");
  EXPECT_THAT(site_.run(), FailsWith(78, "is not a link to a generation"));
  EXPECT_EQ(read_file(site_.current()), "mine");
}

TEST_F(Generations, AnOpenReaderOutlivesItsGeneration) {
  publish(0, 5);
  const Result reader = Result::open(site_.output());
  publish(10, 5, {"--set", "keep=1"});
  ASSERT_THAT(site_.generations(), ElementsAre("2"));
  EXPECT_TRUE(reader.id("\"thing 0\"@en"));
  int count = 0;
  for (TripleStream triples = reader.triples(); triples.next();) ++count;
  EXPECT_EQ(count, 17);
}

TEST_F(Generations, ACollapsedGraphIsRefusedUnlessAllowed) {
  publish(0, 10);
  site_.write("data/a.nt", things(0, 4));
  EXPECT_THAT(site_.run(), FailsWith(65, "shrank from 32 to 14 triples"));
  EXPECT_THAT(site_.generations(), ElementsAre("1"));
  EXPECT_THAT(site_.status(), HasSubstr("publish   failed: the graph shrank"));
  EXPECT_THAT(site_.stages_run({"--allow-shrink"}), ElementsAre("publish"));
  EXPECT_EQ(site_.manifest().triples, 14U);
}

TEST_F(Generations, RollbackGoesToWhatWasReplaced) {
  publish(0, 5);
  EXPECT_THAT(roll_back(), FailsWith(66, "no generation before"));
  publish(1, 5);
  ASSERT_THAT(roll_back(), Succeeds());
  EXPECT_EQ(graph_of(site_.output()), lines_of(things(0, 5)));

  publish(2, 5);
  EXPECT_THAT(site_.generations(), ElementsAre("1", "3"));
  flip_bit(site_.output() / "generations/1/triples.kog", 200);
  EXPECT_THAT(roll_back(), ExitsWith(65));
  EXPECT_EQ(site_.manifest().generation, 3U);
}

TEST_F(Generations, StableIdsThatWereSeenSurviveARollback) {
  publish(0, 5, stable_);
  publish(10, 5, stable_);
  const auto seen = ids_of(site_.output());
  ASSERT_THAT(roll_back(), Succeeds());
  publish(20, 5, stable_);
  EXPECT_THAT(ids_of(site_.output()), ::testing::IsSupersetOf(seen));
}

TEST_F(Generations, ReassignStartsAfreshWithAMapAndCanBeRolledBack) {
  publish(0, 5, stable_);
  publish(3, 5, stable_);
  const auto old_ids = ids_of(site_.output());
  Words reassigning = stable_;
  reassigning.emplace_back("--reassign");
  publish(3, 5, reassigning);

  ASSERT_THAT(run_kognac({"encode", site_ / "data", "-o", site_ / "fresh"}), Succeeds());
  const auto fresh_ids = ids_of(site_ / "fresh");
  EXPECT_EQ(ids_of(site_.output()), fresh_ids);
  Lines map;
  for (const auto& [term, id] : fresh_ids) map.insert(fmt::format("{}\t{}", old_ids.at(term), id));
  EXPECT_EQ(lines_of(read_file(site_.current() / "id_map.tsv")), map);
  EXPECT_THAT(site_.stages_run(stable_), IsEmpty());

  ASSERT_THAT(roll_back(), Succeeds());
  publish(4, 5, stable_);
  EXPECT_THAT(ids_of(site_.output()), ::testing::IsSupersetOf(old_ids));
}

}  // namespace
}  // namespace kognac::testing
