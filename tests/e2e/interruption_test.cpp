#include <sys/stat.h>

#include <csignal>

#include "site.hpp"

namespace kognac::testing {
namespace {

// A run that stands in scan for as long as the test holds its input open.
class WaitingRun {
 public:
  explicit WaitingRun(const Site& site)
      : process_(launch_on_pipe(site)), pipe_(File::create(site / "pipe")) {
    pipe_.write(things(0, 2));
  }

  Process& process() { return process_; }
  void end_input() { pipe_.close(); }

 private:
  static Launch launch_on_pipe(const Site& site) {
    ::mkfifo((site / "pipe").c_str(), 0600);
    return site.launch({"--set", "inputs=pipe"});
  }

  Process process_;
  File pipe_;
};

TEST(Locks, ASecondRunOnTheSameOutputOrWorkNamesTheHolder) {
  const Site site;
  site.write("data/a.nt", things(0, 3));
  ASSERT_THAT(site.run(), Succeeds());
  WaitingRun first(site);
  const std::string holder = "process " + std::to_string(first.process().id());

  EXPECT_THAT(site.run({"--set", "work=other"}),
              AllOf(FailsWith(75, holder), FailsWith(75, "inputs=pipe")));
  EXPECT_THAT(site.run({"--set", "output=other", "--set", "work=out/work"}), FailsWith(75, holder));
  EXPECT_THAT(run_kognac({"rollback", site.config()}), FailsWith(75, holder));
  EXPECT_THAT(site.status(), HasSubstr("scan      partial: running in " + holder));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 3)));

  first.end_input();
  EXPECT_THAT(first.process().wait(), Succeeds());
}

TEST(Signals, StopARunThatWaitsAndLeaveNoLock) {
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    const Site site;
    site.write("data/a.nt", things(0, 3));
    WaitingRun run(site);
    run.process().send(signal);
    EXPECT_THAT(run.process().wait(), ExitsWith(128 + signal));
    EXPECT_THAT(site.run(), Succeeds());
  }
}

TEST(Signals, APipeThatEndsWithTheSignalIsNotTakenForWhole) {
  const Site site;
  WaitingRun run(site);
  run.process().send(SIGINT);
  run.end_input();
  EXPECT_THAT(run.process().wait(), FailsWith(130, "stopped by signal"));
  EXPECT_FALSE(fs::exists(site.current()));
}

TEST(Signals, AClosedPipeEndsDecodeQuietly) {
  const Site site;
  site.write("data/a.nt", things(0, 3000));
  ASSERT_THAT(site.run(), Succeeds());
  const Outcome outcome =
      run_program({.arguments = {"-c", R"(trap "" PIPE; "$0" decode "$1" | head -n 1)",
                                 program_path(), site.output()},
                   .program = "sh"});
  EXPECT_EQ(lines_of(outcome.out).size(), 1U);
  EXPECT_EQ(outcome.err, "");
}

TEST(FullDisk, ALimitOnFileSizeExits74AndTheRunResumes) {
  const Site site;
  site.write("data/a.nt", things(0, 3));
  ASSERT_THAT(site.run(), Succeeds());
  site.write("data/a.nt", things(0, 3000));
  Launch limited = site.launch({"--quiet"});
  limited.max_file_bytes = 4096;
  EXPECT_THAT(run_program(limited),
              AllOf(FailsWith(74, "File too large"), FailsWith(74, "out/work/")));
  EXPECT_EQ(site.manifest().generation, 1U);
  ASSERT_THAT(site.run(), Succeeds());
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 3000)));
}

// The mount is private to the shell, so it ends with it.
TEST(FullDiskUnsanitized, AFullFileSystemExits74AtEverySizeAndTheRunResumes) {
  const Site site;
  site.write("data/a.nt", things(0, 3000));
  fs::create_directory(site.output());
  const std::string script = R"(
    mount -t tmpfs -o size=4k tmpfs "$2" || exit 1
    echo mounted
    for size in $(seq 8 8 4096); do
      "$0" run "$1" --quiet && exec "$0" decode "$2" > "$2.nt"
      [ $? = 74 ] && [ ! -e "$2/current" ] || exit 1
      mount -o remount,size="$size"k "$2"
    done
    exit 1)";
  const Outcome outcome =
      run_program({.arguments = {"--map-root-user", "--mount", "sh", "-c", script, program_path(),
                                 site.config(), site.output()},
                   .program = "unshare"});
  if (outcome.out.empty()) GTEST_SKIP() << "mounting is not allowed here: " << outcome.err;
  ASSERT_THAT(outcome, Succeeds());
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("may not fit"), HasSubstr("No space left on device"),
                                 HasSubstr("out/work/scan/"), HasSubstr("out/.generation.tmp/")));
  EXPECT_EQ(lines_of(read_file(site / "out.nt")), lines_of(things(0, 3000)));
}

// Progress is counted in writes and not in seconds, so that a busy machine changes nothing.
TEST(KillsUnsanitized, ARunThatIsKilledAfterEveryThirdStillEnds) {
  const Site site("threads: 2\ntuning: {segment_statements: 400, batch_text: 8KiB}");
  site.write("data/one.nt", things(0, 8000));
  ASSERT_THAT(run_program(with_fault(site.launch(), site.output(), "kill", 0)), Succeeds());
  const int third = fault_points(site.output()) / 3;
  const auto expected = site.manifest().files;
  fs::remove_all(site.output());

  const Launch doomed = with_fault(site.launch(), site.output(), "kill", third);
  ASSERT_THAT(run_program(with_fault(site.launch(), site.output(), "kill", 100)), ExitsWith(137));
  EXPECT_THAT(site.status(), HasSubstr("scan      partial"));
  auto segments = fingerprints_below(site.output() / "work/scan");
  std::erase_if(segments, [](const auto& file) {
    return !file.first.filename().native().starts_with("segment") ||
           file.first.extension() != ".kog";
  });
  ASSERT_GT(segments.size(), 5U);

  int kills = 1;
  while (kills < 10 && run_program(doomed).exit_code == 137) ++kills;
  EXPECT_LE(kills, 4);
  EXPECT_EQ(site.manifest().files, expected);
  EXPECT_THAT(fingerprints_below(site.output() / "work/scan"), ::testing::IsSupersetOf(segments));
}

}  // namespace
}  // namespace kognac::testing
