#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "kognac/result.hpp"
#include "site.hpp"

namespace kognac::testing {
namespace {

class RealLimitsUnsanitized : public ::testing::Test {
 protected:
  Outcome night_without(const std::string& refused) {
    site_.write("data/a.nt", things(first_++, 6));
    Launch launch = site_.launch({"--quiet"});
    launch.environment = {{"LD_PRELOAD", build_folder() / "tests/librefusal_shim.so"},
                          {"REFUSE", refused}};
    return run_program(launch);
  }

  // The script finds the program in $0.
  Outcome shell(const std::string& script) const {
    return run_program(
        {.arguments = {"-c", script, program_path()}, .folder = site_ / "", .program = "bash"});
  }

  const Site site_{"keep: 1\nencoding: {ids: stable}"};
  int first_ = 0;
};

TEST_F(RealLimitsUnsanitized, WhatAFolderCannotDoShowsBeforeScan) {
  for (const auto& [refused, named] : {std::pair("lock", "cannot lock"), std::pair("fsync", "sync"),
                                       std::pair("symlink", "symbolic links")}) {
    EXPECT_THAT(night_without(refused),
                AllOf(FailsWith(74, named), FailsWith(74, "another folder")));
    EXPECT_FALSE(fs::exists(site_.output() / "work/scan"));
  }
}

TEST_F(RealLimitsUnsanitized, HardLinksFolderSyncsAndThreadsAreNotNeeded) {
  for (const char* refused : {"link", "folder-sync", "threads"}) {
    ASSERT_THAT(night_without(refused), SucceedsSilently()) << refused;
    const auto seen = ids_of(site_.output());
    ASSERT_THAT(night_without(refused), SucceedsSilently()) << refused;
    EXPECT_THAT(ids_of(site_.output()), ::testing::IsSupersetOf(seen));
  }
}

TEST_F(RealLimitsUnsanitized, AFileThatWillNotGoNeverBlocksARun) {
  ASSERT_THAT(night_without(""), SucceedsSilently());
  site_.write("out/.generation.tmp/terms.kog", "left by a crash");
  site_.write("out/work/sort/terms.kog", "open in a backup");
  for (std::uint64_t generation = 2; generation <= 4; ++generation) {
    EXPECT_THAT(night_without("remove"), WarnsOf("cannot remove " + site_.output().native()));
    EXPECT_THAT(site_.generations(), ElementsAre(std::to_string(generation)));
  }
  EXPECT_THAT(site_.run({"--quiet"}), SucceedsSilently());
  for (const fs::path& file : files_below(site_.output()))
    EXPECT_THAT(file.native(), Not(HasSubstr("discarded")));
}

TEST_F(RealLimitsUnsanitized, PruningIsNotTakenForDamage) {
  for (const bool with_a_users_file : {false, true}) {
    ASSERT_THAT(night_without(""), Succeeds());
    if (with_a_users_file) site_.write("out/current/notes.txt", "mine");
    const Result reader = Result::open(site_.output());
    ASSERT_THAT(night_without(""), Succeeds());
    ASSERT_FALSE(fs::exists(reader.folder() / "rejects.tsv"));
    EXPECT_NO_THROW(reader.verify());
  }
}

TEST_F(RealLimitsUnsanitized, ALimitOnAddressSpaceIsRespected) {
  site_.write("data/a.nt", things(0, 2000));
  for (const std::string limit : {"-v 400000", "-v 4000000", "-d 400000"}) {
    fs::remove_all(site_.output());
    EXPECT_THAT(
        shell(
            "ulimit " + limit +
            R"(; "$0" encode data -o out --quiet --set exports=sqlite && "$0" decode out > /dev/null && "$0" lookup out --id 0)"),
        SucceedsSilently())
        << limit;
    EXPECT_THAT(
        shell("ulimit " + limit +
              R"(; "$0" encode data -o out --quiet --force --set memory=8GiB --set threads=16)"),
        WarnsOf("`ulimit`"))
        << limit;
  }
}

TEST_F(RealLimitsUnsanitized, AParentFolderNeedNotBeReadable) {
  site_.write("data/a.nt", things(0, 3));
  const std::string as_user =
      ::geteuid() == 0 ? "setpriv --bounding-set=-dac_override,-dac_read_search " : "";
  if (shell(as_user + "true").exit_code != 0) GTEST_SKIP() << "root cannot give up its rights here";
  EXPECT_THAT(
      shell(
          "mkdir -m 333 drop; " + as_user + "ls drop 2> /dev/null && exit 1; " + as_user +
          R"("$0" encode data -o drop/out --quiet --set metrics=drop/job.prom; code=$?; chmod 700 drop; exit $code)"),
      SucceedsSilently());
}

TEST_F(RealLimitsUnsanitized, ATerminalGetsNoCharacterThatSteersIt) {
  const std::string escaped = R"("\u009B31m\u0085\u2028\u202E")";
  site_.write("data/a.nt", "<x:a> <x:p> " + escaped + " .\n");
  ASSERT_THAT(site_.run(), Succeeds());
  site_.write("b.nt", "");
  ASSERT_THAT(shell(R"("$0" encode b.nt -o empty)"), Succeeds());
  for (const std::string command : {"lookup out --id 0 1 2", "decode out", "diff empty out"}) {
    EXPECT_THAT(shell(R"(script -qec "'$0' )" + command + R"(" /dev/null)").out,
                HasSubstr(escaped));
    EXPECT_THAT(shell(R"("$0" )" + command).out, HasSubstr("\xC2\x9B"));
  }
}

TEST_F(RealLimitsUnsanitized, WhatAReaderLeftBesideADatabaseGoesWithIt) {
  ASSERT_THAT(night_without(""), Succeeds());
  const std::string export_again = R"("$0" export out --format sqlite --to db --quiet)";
  ASSERT_THAT(shell(export_again), Succeeds());
  shell(
      R"(sqlite3 db/graph.db 'PRAGMA journal_mode = WAL' 'DELETE FROM triples' '.system kill -9 $PPID')");
  ASSERT_GT(fs::file_size(site_ / "db/graph.db-wal"), 0U);
  ASSERT_THAT(night_without(""), Succeeds());
  ASSERT_THAT(shell(export_again), Succeeds());
  EXPECT_EQ(shell("sqlite3 db/graph.db 'PRAGMA integrity_check' 'SELECT count(*) FROM graph'").out,
            "ok\n20\n");
}

TEST(NonBlockingPipe, IsWaitedForAtBothEnds) {
  std::array<int, 2> ends{};
  ASSERT_EQ(::pipe2(ends.data(), O_NONBLOCK), 0);
  const std::string sent(std::size_t{1} << 20U, 'x');
  const std::jthread writer([&] { File(ends[1], "the pipe").write(sent); });
  std::string received(sent.size() + 1, '\0');
  received.resize(File(ends[0], "the pipe").read(received));
  EXPECT_EQ(received, sent);
}

}  // namespace
}  // namespace kognac::testing
