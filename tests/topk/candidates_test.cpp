#include "topk/candidates.hpp"

#include <gtest/gtest.h>

#include "scan/scanned_folder.hpp"

namespace kognac::testing {
namespace {

class Candidates : public ::testing::Test, protected ScannedFolder {
 protected:
  Candidates() {
    job.budget.batch_text = 16 * kKiB;
    job.budget.segment_statements = 2000;
    put("a.nt", numbered_lines("a", 7000));
    scan();
  }
};

TEST_F(Candidates, SketchesProveASkewedTopWithoutAMerge) {
  const topk::Candidates found = topk::find_candidates(job, Segments(job), 8);
  EXPECT_TRUE(found.complete);
  EXPECT_EQ(found.least, 1000U);
  ASSERT_EQ(found.terms.size(), 8U);
  EXPECT_EQ(found.terms.back().term, "<x:p>");
  EXPECT_EQ(found.terms.back().frequency, 7000U);
}

TEST_F(Candidates, SketchesDoNotClaimAFlatTail) {
  EXPECT_FALSE(topk::find_candidates(job, Segments(job), 9).complete);
}

}  // namespace
}  // namespace kognac::testing
