// Runs within a simulated job, whose workers are real processes. slurm/ has the tests on real
// Slurm.

#include <fmt/format.h>

#include "site.hpp"
#include "storage/files/commit.hpp"
#include "storage/files/fence.hpp"

namespace kognac::testing {
namespace {

constexpr std::string_view kSmallUnits =
    "threads: 1\ntuning: {least_split: 1KiB, batch_text: 1KiB, segment_statements: 60, "
    "range_terms: 200, range_triples: 300, merge_fan_in: 4}\n";

Launch on_nodes(const Site& site, int nodes, Words flags = {}) {
  flags.insert(flags.end(), {"--set", "cluster.engine=slurm", "--quiet"});
  Launch launch = site.launch(flags);
  const fs::path commands = source_folder() / "tests/support/simulated_slurm";
  launch.environment = {{"PATH", commands.native() + ":" + std::getenv("PATH")},
                        {"SLURM_JOB_ID", "7"},
                        {"SLURM_JOB_NUM_NODES", std::to_string(nodes)}};
  return launch;
}

/// Each worker runs these lines of shell first.
Words before_each_worker(const Site& site, const std::string& lines) {
  const fs::path script =
      site.write("worker.sh", fmt::format("#!/bin/sh\ncd {}\n{}\nexec {} \"$@\"\n",
                                          (site / "").native(), lines, program_path().native()));
  fs::permissions(script, fs::perms::owner_all);
  return {"--set", "cluster.program=" + script.native()};
}

class ClusterLayouts : public ::testing::TestWithParam<std::string> {};

TEST_P(ClusterLayouts, GiveOneMachinesBytesNightAfterNight) {
  const std::string settings = fmt::format(
      "{}indexes: [pos, osp]\nencoding: {{ids: stable, layout: {}}}", kSmallUnits, GetParam());
  const Site alone(settings);
  const Site shared(settings);
  int nodes = 3;
  for (const auto& [name, text] :
       {std::pair("data/a.nt", things(0, 200)), {"data/b.nt", things(150, 90)}}) {
    alone.write(name, text);
    shared.write(name, text);
    ASSERT_THAT(alone.run(), Succeeds());
    ASSERT_THAT(run_program(on_nodes(shared, nodes--)), SucceedsSilently());
    EXPECT_EQ(shared.manifest().files, alone.manifest().files);
    EXPECT_THAT(read_file(shared.output() / "work/steps.tsv"), HasSubstr("hash and verify\t1\t"));
  }
  EXPECT_THAT(run_kognac({"verify", shared.output()}), Succeeds());
}

INSTANTIATE_TEST_SUITE_P(Unsanitized, ClusterLayouts,
                         ::testing::Values("paper", "lexical", "clustered"));
INSTANTIATE_TEST_SUITE_P(All, ClusterLayouts, ::testing::Values("typed"));

TEST(ClusterUnsanitized, AReloadParsesOnlyWhatChanged) {
  const Site site("threads: 1\ntuning: {least_split: 1KiB}");
  site.write("data/a.nt", things(0, 300));
  site.write("data/b.nt", things(300, 5));
  site.write("data/c.nt", things(305, 5));
  ASSERT_THAT(run_program(on_nodes(site, 3)), SucceedsSilently());
  site.write("data/b.nt", things(400, 5));
  site.write("data/c.nt", things(405, 5));
  EXPECT_THAT(site.status(), AllOf(HasSubstr("b.nt changed"), Not(HasSubstr("a.nt"))));
  ASSERT_THAT(run_program(on_nodes(site, 2)), SucceedsSilently());
  EXPECT_THAT(read_file(site.output() / "work/steps.tsv"), Not(HasSubstr("search large files")));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 300) + things(400, 10)));
}

TEST(ClusterUnsanitized, AJobMovesBetweenOneMachineAndAnyNumberOfNodes) {
  const Site alone{std::string(kSmallUnits)};
  const Site site{std::string(kSmallUnits)};
  for (const Site* each : {&alone, &site}) each->write("data/a.nt", things(0, 200));
  ASSERT_THAT(alone.run(), Succeeds());
  ASSERT_THAT(site.run({"--until", "annotate"}), Succeeds());
  ASSERT_THAT(run_program(on_nodes(site, 4, {"--until", "assign"})), SucceedsSilently());
  EXPECT_THAT(site.stages_run(), ElementsAre("rewrite", "publish"));
  EXPECT_EQ(site.manifest().files, alone.manifest().files);
}

TEST(ClusterUnsanitized, AStepThatCrashesIsTriedAgain) {
  const Site site{std::string(kSmallUnits)};
  site.write("data/a.nt", things(0, 200));
  const Words flags =
      before_each_worker(site, "case $2 in */step-2/*) [ $SLURM_PROCID = 1 ] && exit 1;; esac");
  EXPECT_THAT(run_program(on_nodes(site, 2, flags)), WarnsOf("'parse into segments' failed"));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 200)));
  EXPECT_EQ(site.manifest().statements, 602U);
}

TEST(ClusterUnsanitized, AWorkerWaitsForAFileThatItCannotSeeYet) {
  const Site site{std::string(kSmallUnits)};
  site.write("data/a.nt", things(0, 200));
  const Words flags =
      before_each_worker(site, R"(if [ -e out/work/annotate ] && mkdir hidden 2>/dev/null; then
  mv out/work/scan/segment-0.kog hidden
  (sleep 0.5; mv hidden/* out/work/scan) &
fi)");
  EXPECT_THAT(run_program(on_nodes(site, 2, flags)), SucceedsSilently());
  EXPECT_TRUE(fs::exists(site / "hidden"));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 200)));
}

TEST(ClusterUnsanitized, DamageThatAWorkerFindsIsRebuilt) {
  const Site site{std::string(kSmallUnits) + "cluster: {latency_wait: 0}"};
  site.write("data/a.nt", things(0, 200));
  ASSERT_THAT(site.run({"--until", "taxonomy"}), Succeeds());
  flip_bit(site.output() / "work/scan/segment-1.kog", 200);
  EXPECT_THAT(run_program(on_nodes(site, 2)),
              AllOf(WarnsOf("segment-1.kog is damaged"), WarnsOf("seen on")));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 200)));
}

TEST(Cluster, RefusesWhatItsNodesCannotDo) {
  const Site site;
  site.write("data/a.nt", things(0, 3));
  EXPECT_THAT(run_program(on_nodes(site, 2, {"--set", "inputs=-"})), FailsWith(78, "is a stream"));
  for (const std::string options : {"[time=4]", "[--time 4:00:00]", "[--array=1-4]", "[-Mother]"}) {
    EXPECT_THAT(site.run({"--set", "cluster.options=" + options}),
                FailsWith(78, "cluster.options"));
  }
  EXPECT_THAT(site.run({"--set", "cluster.nodes=3"}), WarnsOf("cluster has no engine"));
}

TEST(Cluster, AClaimHoldsUntilItsRunIsKnownToHaveEnded) {
  const Site site;
  site.write("data/a.nt", things(0, 3));
  const auto claim = [&](const std::string& more) {
    site.write("out/.output.claim",
               R"({"token": "t", "host": "far", "boot": "b", "pid_namespace": "n",
        "process": 12, "process_start": "3", "lock_reach": "one mount")" +
                   more + "}");
  };
  claim("");
  EXPECT_THAT(site.run(),
              AllOf(FailsWith(75, "process 12 on far"), FailsWith(75, ".output.claim")));

  claim(R"(, "job": {"engine": "slurm", "job": "5", "number": 1, "is_submitted": true})");
  Launch without_slurm = site.launch();
  without_slurm.environment = {{"PATH", "/missing"}};
  EXPECT_THAT(run_program(without_slurm), FailsWith(75, "in Slurm job 5"));
  EXPECT_THAT(run_program(on_nodes(site, 1)), SucceedsSilently());
  EXPECT_FALSE(fs::exists(site.output() / ".output.claim"));
}

TEST(Fence, StopsAllCommitsOnceItsFolderIsGone) {
  const TempFolder work;
  fs::create_directory(work / "fence");
  const Fence fence(work.path(), work / "fence");
  commit_file(work / "unit", "first");
  AtomicFile begun(work / "unit");
  begun.write("late");

  fs::remove_all(work / "fence");
  EXPECT_THROW(begun.commit(), Error);
  EXPECT_THROW(commit_file(work / "unit", "later"), Error);
  EXPECT_EQ(read_file(work / "unit"), "first");
}

}  // namespace
}  // namespace kognac::testing
