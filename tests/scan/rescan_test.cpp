#include <gmock/gmock.h>
#include <sys/stat.h>

#include <fstream>
#include <thread>

#include "scan/scan.hpp"
#include "scan/scanned_folder.hpp"
#include "storage/formats/scan_summary.hpp"

namespace kognac::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

class RescanThreaded : public ::testing::Test, protected ScannedFolder {
 protected:
  RescanThreaded() {
    put("a.nt", a);
    put("b.nt", b);
  }

  std::string reject_text() const {
    AtomicFile file(folder / "rejects.tsv");
    copy_reject_text(job, file);
    file.commit();
    return read_file(folder / "rejects.tsv");
  }

  const std::string a = numbered_lines("a", 300);
  const std::string b = numbered_lines("b", 200);
};

TEST_F(RescanThreaded, ParsesOnlyTheFileThatChangedEvenInASharedSegment) {
  job.budget.scan_workers = 1;
  EXPECT_EQ(scan(), a.size() + b.size());
  ASSERT_EQ(read_segment_list(job).size(), 1U);
  EXPECT_THAT(plan_scan(job).reasons, IsEmpty());

  const std::string changed = numbered_lines("c", 10);
  put("a.nt", changed);
  EXPECT_THAT(plan_scan(job).reasons, ElementsAre("a.nt changed"));
  EXPECT_EQ(scan(), changed.size());
  EXPECT_EQ(statements(), lines_in(changed + b));
}

TEST_F(RescanThreaded, ForgetsARemovedFileAndItsRejects) {
  job.parse.max_rejects.count = 2;
  put("b.nt", b + "bad b\n");
  put("c.nt", "<x:c> <x:p> <x:o> .\nbad c\n");
  scan();
  set_input("c.nt", false);
  EXPECT_THAT(plan_scan(job).reasons, ElementsAre("c.nt was removed"));
  EXPECT_EQ(scan(), 0U);
  EXPECT_EQ(statements(), lines_in(a + b));
  EXPECT_THAT(reject_text(), HasSubstr("b.nt\t201\t"));
  EXPECT_THAT(reject_text(), Not(HasSubstr("bad c")));
}

TEST_F(RescanThreaded, TellsTheSameBytesFromTheSameSizeAndTime) {
  const ScanPlan first = run_scan(job);
  put("a.nt", a);
  EXPECT_EQ(plan_scan(job).segments_fingerprint, first.segments_fingerprint);

  const auto modified = fs::last_write_time(folder / "a.nt");
  remember_touched_inputs(job);
  put("a.nt", numbered_lines("z", 300));
  fs::last_write_time(folder / "a.nt", modified);
  EXPECT_THAT(plan_scan(job).reasons, ElementsAre("a.nt changed"));
}

TEST_F(RescanThreaded, ParsesOnlyWhatLostSegmentsHeld) {
  job.budget.batch_text = kKiB;
  job.budget.segment_statements = 40;
  scan();
  const std::vector<ListedSegment> segments = read_segment_list(job);
  ASSERT_GE(segments.size(), 6U);
  fs::remove(segment_files(job)[segments[1].number]);
  fs::resize_file(segment_files(job)[segments[4].number], 100);
  EXPECT_LT(scan(), (a.size() + b.size()) / 2);
  EXPECT_EQ(statements(), lines_in(a + b));
}

TEST_F(RescanThreaded, KnowsTheContentAfterItsSegmentsAreDropped) {
  const ScanPlan first = run_scan(job);
  drop_segments(job);
  const ScanPlan later = plan_scan(job);
  EXPECT_EQ(later.content_fingerprint, first.content_fingerprint);
  EXPECT_EQ(later.bytes_to_read, a.size() + b.size());
}

TEST_F(RescanThreaded, JudgesOldRejectsByTheNewLimit) {
  put("a.nt", a + "bad\n");
  job.parse.max_rejects.share = 1.0 / 501;
  scan();
  job.parse.max_rejects.share = 1.0 / 502;
  EXPECT_THAT([&] { scan(); }, ThrowsMessage<Error>(HasSubstr("a.nt:301:1:")));
  job.parse.max_rejects = {1};
  EXPECT_EQ(scan(), 0U);
}

TEST_F(RescanThreaded, FailsIfAFileChangesWhileItIsRead) {
  // The pipe is read first, and its writer changes a.nt after scan has looked at that.
  job.budget.scan_workers = 1;
  const fs::path pipe = folder / "0.pipe";
  ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
  set_input("0.pipe", true);
  const std::jthread writer([&] {
    std::ofstream stream(pipe);
    folder.write("a.nt", a + a);
    stream << b;
  });
  EXPECT_THAT([&] { scan(); }, ThrowsMessage<Error>(HasSubstr("a.nt changed while")));
}

}  // namespace
}  // namespace kognac::testing
