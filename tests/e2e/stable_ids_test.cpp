#include <fmt/core.h>

#include "site.hpp"

namespace kognac::testing {
namespace {

using ::testing::IsSupersetOf;

class StableIds : public ::testing::Test {
 protected:
  // Each night's things sort before the last night's, so fresh IDs would differ from stable ones.
  Outcome night(Words flags = {}) {
    site_.write("data/a.nt", things(first_--, 6));
    flags.emplace_back("--quiet");
    return site_.run(flags);
  }
  void quiet_nights(int count) {
    while (count-- > 0) ASSERT_THAT(night(), SucceedsSilently());
  }
  Outcome roll_back() const { return run_kognac({"rollback", "--quiet", site_.output()}); }
  auto ids() const { return ids_of(site_.output()); }

  const Site site_{"keep: 2\nencoding: {ids: stable, top_k: 2}"};
  int first_ = 90;
};

TEST_F(StableIds, FreshIdsOverThemWarnAndLeaveAMap) {
  quiet_nights(2);
  const auto old_ids = ids();
  EXPECT_THAT(night({"--set", "encoding.ids=fresh"}), WarnsOf("the IDs move"));
  Lines map;
  for (const auto& [term, id] : ids()) {
    if (old_ids.contains(term)) map.insert(fmt::format("{}\t{}", old_ids.at(term), id));
  }
  EXPECT_EQ(lines_of(read_file(site_.current() / "id_map.tsv")), map);
  EXPECT_THAT(site_.manifest().warnings, ElementsAre(HasSubstr("the IDs move")));

  EXPECT_THAT(roll_back(), WarnsOf("another numbering"));
  ASSERT_THAT(night(), Succeeds());
  EXPECT_THAT(ids(), IsSupersetOf(old_ids));
}

TEST_F(StableIds, ThoseOfARolledBackGenerationOutliveIt) {
  quiet_nights(2);
  const auto seen = ids();
  ASSERT_THAT(roll_back(), SucceedsSilently());
  ASSERT_THAT(night({"--reassign"}), Succeeds());
  ASSERT_THAT(site_.generations(), ElementsAre("1", "3"));
  ASSERT_THAT(roll_back(), Succeeds());
  ASSERT_THAT(night(), Succeeds());
  EXPECT_THAT(ids(), IsSupersetOf(seen));
  EXPECT_EQ(site_.manifest().generation, 4U);
}

TEST_F(StableIds, ALostLinkComesBackWhereItWas) {
  quiet_nights(2);
  const auto seen = ids();
  ASSERT_THAT(night({"--reassign"}), Succeeds());
  ASSERT_THAT(roll_back(), Succeeds());
  fs::remove(site_.current());
  EXPECT_THAT(night(), WarnsOf("going on from generation 2"));
  EXPECT_THAT(ids(), IsSupersetOf(seen));
}

TEST_F(StableIds, ALinkSwitchedToAnotherNumberingIsAnnounced) {
  quiet_nights(1);
  ASSERT_THAT(night({"--reassign"}), Succeeds());
  fs::remove(site_.current());
  fs::create_directory_symlink("generations/1", site_.current());
  EXPECT_THAT(night(), WarnsOf("switched by hand"));
}

TEST_F(StableIds, OutliveAllGenerations) {
  quiet_nights(2);
  const auto seen = ids();
  fs::remove_all(site_.output() / "generations");
  fs::remove(site_.current());
  EXPECT_THAT(night(), WarnsOf("was missing"));
  EXPECT_THAT(ids(), IsSupersetOf(seen));
  EXPECT_THAT(site_.generations(), ElementsAre("3"));
}

TEST_F(StableIds, AnOutputWithNoRecordMayLoseItsManifest) {
  quiet_nights(2);
  const auto seen = ids();
  fs::remove_all(site_.output() / "numberings");
  fs::remove(site_.current() / "manifest.json");
  EXPECT_THAT(night(), WarnsOf("manifest.json"));
  EXPECT_THAT(ids(), IsSupersetOf(seen));
}

TEST_F(StableIds, ADamagedIdMapIsRebuiltFromItsInverse) {
  quiet_nights(2);
  const auto seen = ids();
  flip_bit(site_.current() / "ids.kog", 8 * 20);
  ASSERT_THAT(night(), Succeeds());
  EXPECT_THAT(ids(), IsSupersetOf(seen));
}

TEST_F(StableIds, AreNeverDroppedQuietlyWithTheirDictionary) {
  quiet_nights(2);
  flip_bit(site_.current() / "terms.kog", 8 * 40);
  EXPECT_THAT(night(),
              AllOf(FailsWith(65, "generations/2/terms.kog"), FailsWith(65, "--reassign")));
  EXPECT_THAT(night({"--reassign"}), WarnsOf("no id_map.tsv"));
}

TEST_F(StableIds, LookupTellsRetiredTermsOnRequest) {
  quiet_nights(2);
  const std::string live = std::to_string(ids().at("<http://e/89>"));
  const std::string retired = std::to_string(ids().at("<http://e/95>"));
  const std::string answer =
      retired + "\t<http://e/95>\tretired\n" + live + "\t<http://e/89>\tlive\n";
  EXPECT_EQ(run_kognac({"lookup", site_.output(), "--status", "http://e/95", "http://e/89"}).out,
            answer);
  EXPECT_EQ(run_kognac({"lookup", site_.output(), "--status", "--id", retired, live}).out, answer);
  EXPECT_EQ(run_kognac({"lookup", site_.output(), "--id", retired}).out,
            retired + "\t<http://e/95>\n");
}

using StableIdsUnsanitized = StableIds;

TEST_F(StableIdsUnsanitized, LosingOrDamagingAnyOneFileCostsNone) {
  quiet_nights(2);
  const auto seen = ids();
  ASSERT_THAT(roll_back(), Succeeds());
  ASSERT_THAT(night({"--reassign"}), Succeeds());
  ASSERT_THAT(roll_back(), Succeeds());
  fs::remove_all(site_.output() / "work");
  fs::rename(site_.output(), site_ / "whole");
  const std::vector<fs::path> files = files_below(site_ / "whole");
  ASSERT_GT(files.size(), 20U);

  for (const fs::path& original : files) {
    const fs::path name = original.lexically_relative(site_ / "whole");
    for (const bool missing : {true, false}) {
      SCOPED_TRACE(name.native() + (missing ? " is missing" : " is damaged"));
      if (fs::is_empty(original)) continue;
      copy_tree(site_ / "whole", site_.output());
      missing ? void(fs::remove(site_.output() / name))
              : flip_bit(site_.output() / name, 8 * (fs::file_size(original) / 2));
      first_ = 70;
      if (name == "numberings/2/terms.kog") {  // The last copy: generation 2 was pruned.
        ASSERT_THAT(night(), FailsWith(65, "--reassign"));
        continue;
      }
      ASSERT_THAT(night(), Succeeds());
      ASSERT_THAT(ids(), IsSupersetOf(seen));
    }
  }
}

}  // namespace
}  // namespace kognac::testing
