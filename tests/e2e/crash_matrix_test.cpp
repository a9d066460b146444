#include <iostream>

#include "kognac/pipeline.hpp"
#include "kognac/result.hpp"
#include "site.hpp"

namespace kognac::testing {
namespace {

constexpr int kLeastPoints = 200;

using Digests = std::map<std::string, FileDigest>;

// A reload of a job with several segments and ranges: one input stays and one changes, IDs are
// kept, an index and an export are written, and the old generation is pruned.
class CrashMatrixUnsanitized : public ::testing::Test {
 protected:
  void SetUp() override {
    site_.write("data/a.nt", things(0, 8));
    site_.write("data/b.nt", things(8, 4));
    ASSERT_THAT(site_.run(), Succeeds());
    old_ = site_.manifest().files;
    fs::rename(site_.output(), site_ / "yesterday");
    site_.write("data/b.nt", things(10, 12));

    ASSERT_THAT(run_with_fault("kill", 0), Succeeds());
    points_ = fault_points(site_.output());
    new_ = site_.manifest().files;
    ASSERT_NE(new_, old_);
    ASSERT_GE(files_below(site_.output() / "work/scan").size(), 5U);
    // Were the shim not loaded, or blind to our calls, the loops below would prove nothing.
    ASSERT_GE(points_, kLeastPoints);
    std::cout << points_ << " points\n";
  }

  Outcome run_with_fault(const std::string& kind, int point) const {
    copy_tree(site_ / "yesterday", site_.output());
    return run_program(with_fault(site_.launch({"--quiet"}), site_.output(), kind, point));
  }

  Digests verified_current() const {
    Result::open(site_.output()).verify();
    return site_.manifest().files;
  }

  void expect_recovery() const {
    ASSERT_THAT(verified_current(), ::testing::AnyOf(old_, new_));
    Pipeline::from_config(site_.config()).run({}, {.warning = [](const std::string& warning) {
                                                ADD_FAILURE()
                                                    << "a crash must damage nothing: " << warning;
                                              }});
    ASSERT_EQ(verified_current(), new_);
    ASSERT_THAT(site_.generations(), ElementsAre("2"));
  }

  const Site site_{
      "threads: 1\nkeep: 1\nindexes: [pos]\nexports: [tsv]\nencoding: {ids: stable, top_k: 3}\n"
      "tuning: {segment_statements: 16, batch_text: 1024, range_terms: 48, range_triples: 40}"};
  Digests old_;
  Digests new_;
  int points_ = 0;
};

TEST_F(CrashMatrixUnsanitized, AFailureAtAnyPointIsReportedAndResumes) {
  int tidying_points = 0;
  for (int point = 1; point <= points_; ++point) {
    SCOPED_TRACE(point);
    const Outcome outcome = run_with_fault("fail", point);
    if (outcome.exit_code == 0) {
      // Only tidying may fail without failing the run, and that comes after all else.
      ASSERT_THAT(outcome, AllOf(WarnsOf(site_.output().native()), WarnsOf("will try again")));
      ASSERT_EQ(verified_current(), new_);
      ++tidying_points;
    } else {
      ASSERT_THAT(outcome, FailsWith(74, site_.output().native()));
      ASSERT_EQ(tidying_points, 0);
    }
    ASSERT_NO_FATAL_FAILURE(expect_recovery());
  }
  EXPECT_GT(tidying_points, 0);
  EXPECT_GE(points_ - tidying_points, kLeastPoints);
}

TEST_F(CrashMatrixUnsanitized, AKillOrAPowerCutAtAnyPointResumes) {
  for (int point = 1; point <= points_; ++point) {
    SCOPED_TRACE(point);
    ASSERT_THAT(run_with_fault("cut", point), ExitsWith(137));
    ASSERT_NO_FATAL_FAILURE(expect_recovery());
    for (const char* image : {"out.synced", "out.names"}) {
      SCOPED_TRACE(image);
      fs::remove_all(site_.output());
      fs::rename(site_ / image, site_.output());
      ASSERT_NO_FATAL_FAILURE(expect_recovery());
    }
  }
}

}  // namespace
}  // namespace kognac::testing
