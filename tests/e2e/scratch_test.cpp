#include "site.hpp"

#include "storage/work/job.hpp"

namespace kognac::testing {
namespace {

// More segments than one merge may take, so that groups of them go through scratch.
const std::string kManySegments =
    "threads: 1\ntuning: {segment_statements: 16, batch_text: 1024, merge_fan_in: 3}\n";

TEST(Scratch, ChangesNoByteOfTheResultAndKeepsNothing) {
  const Site plain;
  const Site spread(kManySegments + "scratch: [disk1/tmp, disk2/tmp]");
  for (const Site* site : {&plain, &spread}) {
    site->write("data/a.nt", things(0, 60));
    ASSERT_THAT(site->run(), Succeeds());
  }
  EXPECT_EQ(spread.manifest().files, plain.manifest().files);
  EXPECT_TRUE(fs::is_empty(spread / "disk1/tmp") && fs::is_empty(spread / "disk2/tmp"));
}

TEST(Scratch, AFolderThatCannotBeMadeStopsTheRunBeforeScan) {
  const Site site("scratch: job.yaml/tmp");
  site.write("data/a.nt", things(0, 3));
  EXPECT_THAT(site.run(), FailsWith(74, "job.yaml"));
  EXPECT_FALSE(fs::exists(site.output() / "work/scan"));
}

TEST(ScratchUnsanitized, EachFolderIsWrittenAndAFailureThereIsNamedAndResumed) {
  for (const char* disk : {"disk1", "disk2"}) {
    const Site site(kManySegments + "scratch: [disk1, disk2]");
    site.write("data/a.nt", things(0, 60));
    for (const char* folder : {"disk1", "disk2"}) fs::create_directory(site / folder);
    EXPECT_THAT(run_program(with_fault(site.launch(), site / disk, "fail", 1)),
                FailsWith(74, (site / disk).native()));
    ASSERT_THAT(site.run(), Succeeds());
    EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 60)));
  }
}

TEST(WorkFolder, OfTheFirstReleaseIsRebuilt) {
  const Site site;
  site.write("data/a.nt", things(0, 9));
  ASSERT_THAT(site.run({"--until", "assign"}), Succeeds());
  const auto replace_in = [&](const fs::path& file, const std::string& now, const char* then) {
    std::string bytes = read_file(file);
    ASSERT_THAT(bytes, HasSubstr(now));
    site.write(file, bytes.replace(bytes.find(now), now.size(), then));
  };
  replace_in(site.output() / "work/stages.json",
             "\"format_version\": " + std::to_string(kWorkVersion), "\"format_version\": 1");
  replace_in(site.output() / "work/scan/segment-0.kog", "SEG2", "SEGM");

  EXPECT_THAT(site.stages_run(), ::testing::IsSupersetOf({"scan", "topk", "sort", "assign"}));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 9)));
}

}  // namespace
}  // namespace kognac::testing
