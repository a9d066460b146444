#include "driver/config/config.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

#include "driver/config/machine.hpp"
#include "driver/config/values.hpp"
#include "storage/files/file.hpp"
#include "support/files.hpp"

namespace kognac::testing {
namespace {

using driver::Config;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class ConfigFile : public ::testing::Test {
 protected:
  Config load(const std::string& text, const std::vector<std::string>& overrides = {}) const {
    return driver::load_config(folder_.write("job.yaml", text), overrides);
  }

  // `more` starts on line 3.
  std::string complaint(const std::string& more,
                        const std::vector<std::string>& overrides = {}) const {
    try {
      load(kLeast + more, overrides);
    } catch (const Error& error) {
      EXPECT_EQ(error.failure(), Failure::kBadConfig);
      return error.what();
    }
    return "accepted";
  }

  static constexpr const char* kLeast = "output: out\ninputs: [a.nt]\n";
  const TempFolder folder_;
};

TEST_F(ConfigFile, HasTheDefaultsOfTheManual) {
  const Config config = load(kLeast);
  EXPECT_EQ(config.work, folder_ / "out/work");
  EXPECT_EQ(config.keep, 3U);
  EXPECT_EQ(config.max_shrink, 0.5);
  EXPECT_EQ(config.encoding.top_k, 50U);
  EXPECT_EQ(config.parse.max_rejects.count, 0U);
  EXPECT_FALSE(config.parse.strict || config.parse.shared_blank_nodes ||
               config.encoding.stable_ids);
}

TEST_F(ConfigFile, NamesAPlaceWithoutDetoursUnlessOneIsALink) {
  const std::string text =
      "inputs: [a.nt]\noutput: ../out\nwork: ./../fast/work\nmetrics: ../a.prom";
  const Config config = driver::load_config(folder_.write("jobs/configs/job.yaml", text), {});
  EXPECT_EQ(config.output, folder_ / "jobs/out");
  EXPECT_EQ(config.work, folder_ / "jobs/fast/work");
  EXPECT_EQ(config.metrics, folder_ / "jobs/a.prom");

  fs::create_directory_symlink("jobs/configs", folder_ / "link");
  EXPECT_EQ(driver::load_config(folder_ / "link/job.yaml", {}).output, folder_ / "link/../out");
}

TEST_F(ConfigFile, ReadsEveryKey) {
  const Config config = load(R"(
inputs:
  - ontology.owl
  - {path: dump/*.bz2, syntax: nquads, base: "http://e/", charset: latin1}
output: /out
work: scratch
memory: 1.5GiB
threads: 010
parse: {strict: true, max_rejects: 0.1%, blank_nodes: shared}
encoding:
  top_k: 0
  layout: clustered
  ids: stable
  type: [http://e/b, <http://e/a>]
  subclass: urn:x:sub
  domain: []
keep: 1
max_shrink: 5 %
exports: [tsv, npy, tsv]
tuning: {batch_text: 4KiB, first_id: 4294967296}
)");
  ASSERT_EQ(config.inputs.size(), 2U);
  EXPECT_EQ(config.inputs[1].path, "dump/*.bz2");
  EXPECT_EQ(config.inputs[1].syntax, Syntax::kNQuads);
  EXPECT_EQ(config.inputs[1].base, "http://e/");
  EXPECT_EQ(config.inputs[1].charset, "latin1");
  EXPECT_EQ(config.output, "/out");
  EXPECT_EQ(config.work, folder_ / "scratch");
  EXPECT_EQ(config.budget.memory, 1536 * kMiB);
  EXPECT_EQ(config.budget.threads, 10U);
  EXPECT_EQ(config.budget.batch_text, 4096U);
  EXPECT_TRUE(config.parse.strict && config.parse.shared_blank_nodes && config.encoding.stable_ids);
  EXPECT_EQ(config.parse.max_rejects.share, 0.001);
  EXPECT_EQ(config.encoding.layout, Layout::kClustered);
  EXPECT_THAT(config.encoding.vocabulary.type, ElementsAre("<http://e/a>", "<http://e/b>"));
  EXPECT_THAT(config.encoding.vocabulary.subclass, ElementsAre("<urn:x:sub>"));
  EXPECT_THAT(config.encoding.vocabulary.domain, ElementsAre());
  EXPECT_EQ(config.max_shrink, 0.05);
  EXPECT_THAT(config.exports, ElementsAre("npy", "tsv"));
  EXPECT_EQ(config.first_id, 4294967296U);
}

TEST_F(ConfigFile, RefusesAKeyWithItsLineAndTheNearest) {
  EXPECT_THAT(complaint("memroy: 1GiB"),
              HasSubstr("line 3: unknown key 'memroy'; the nearest valid key is 'memory'"));
  EXPECT_THAT(
      complaint("encoding:\n  topk: 1"),
      HasSubstr("line 4: unknown key 'encoding.topk'; the nearest valid key is 'encoding.top_k'"));
  EXPECT_THAT(complaint("max_rejects: 1"), HasSubstr("is 'parse.max_rejects'"));
  EXPECT_THAT(complaint("", {"thread=1"}), HasSubstr("--set: unknown key 'thread'"));
  EXPECT_THAT(complaint("", {"inputs=[{path: a, sintax: trig}]"}), HasSubstr("'inputs.syntax'"));
  EXPECT_THAT(complaint("output: b"), HasSubstr("line 3: the key 'output' is repeated"));
  EXPECT_THAT(complaint("parse:\nparse:\n"), HasSubstr("line 4: the key 'parse' is repeated"));
  EXPECT_THAT(complaint("parse.strict: no\nparse: {strict: yes}"), HasSubstr("repeated"));
  EXPECT_THAT(complaint("", {"inputs=[{path: a, path: b}]"}), HasSubstr("repeated"));
}

TEST_F(ConfigFile, RefusesAMalformedValueWithItsLine) {
  for (const char* line : {"memory: lots",
                           "memory: 64MB",
                           "memory: 1,5GiB",
                           "threads: 0",
                           "threads: -1",
                           "threads: 2.5",
                           "keep: 0",
                           "keep: [1]",
                           "work:",
                           "max_shrink: 0.5",
                           "max_shrink: 101%",
                           "parse: true",
                           "parse: {strict: maybe}",
                           "parse: {max_rejects: 1e3}",
                           "encoding: {layout: papr}",
                           "encoding: {top_k: 99999999999999999999}",
                           "encoding: {type: [rdf:type]}",
                           "encoding: {type: ['\"a\"']}",
                           "encoding: {type: 'http://e/a, http://e/b'}",
                           "exports: [csv]",
                           "work: \"a\\0b\"",
                           "work: ${A",
                           "keep: 1: 2",
                           "keep: &a [*a]"}) {
    EXPECT_THAT(complaint(line), HasSubstr("job.yaml, line 3: ")) << line;
  }
  EXPECT_THAT(complaint("---\nkeep: 1"), HasSubstr("a second YAML document"));
}

TEST_F(ConfigFile, RefusesAQuoteThatSwallowsSettings) {
  for (const char* lines :
       {"work: \"a\nkeep: 9\n", "work: 'a\n", "work: 'it''s\n", "work: &w !!str \"a\\\"\n",
        "work: \"a\nkeep: 9\nmetrics: b\"\n", "exports:\n  - 'tsv\n  - npy'\n"}) {
    EXPECT_THAT(complaint(lines), HasSubstr("is not closed")) << lines;
  }
  EXPECT_EQ(load(kLeast + std::string("work: 'a long\n  name' # it's\n")).work,
            folder_ / "a long name");
}

TEST_F(ConfigFile, RefusesAPlaceThatOnlyAnotherProgramWouldUnderstand) {
  for (const std::string key : {"output", "work", "metrics", "scratch"}) {
    for (const char* place : {"=s3://bucket/kg", "=file:///kg", "=me@host:kg", "=host:/kg",
                              "=C:\\kg", "=$HOME/kg", "=a/$DATA", "=kg-$(date)", "=%APPDATA%/kg",
                              "=~me/kg", "=\"kg\"", "=\u201Ckg\u201D", "=kg\r", "=kg/*"}) {
      EXPECT_THAT(complaint("", {key + place}), HasSubstr("--set: " + key + " is '")) << place;
    }
  }
  for (const char* place :
       {"work=a:b", "work=2026-01-01T00:00/a", "work=a$", "work=100%", "work=./~a", "work=it's"}) {
    EXPECT_THAT(load(kLeast, {place}).doubts, ElementsAre()) << place;
  }
  folder_.write("$HOME/kg/a", "");
  EXPECT_THAT(load(kLeast, {"output=$HOME/kg"}).doubts, ElementsAre(HasSubstr("${HOME}")));
}

TEST_F(ConfigFile, RefusesAPlaceWhereARunWouldDestroySomething) {
  folder_.write("a.nt", "");
  EXPECT_THAT(complaint("work: out/generations/w"), HasSubstr("which runs replace"));
  EXPECT_THAT(complaint("work: w", {"output=w/sort/out"}), HasSubstr("which runs replace"));
  EXPECT_THAT(complaint("metrics: out/current/m.prom"), HasSubstr("which runs replace"));
  EXPECT_THAT(complaint("metrics: a.nt"), HasSubstr("which the job reads"));
  EXPECT_THAT(complaint("metrics: job.yaml"), HasSubstr("which the job reads"));
  EXPECT_THAT(complaint("metrics: out"), HasSubstr("a folder"));
}

TEST_F(ConfigFile, HasAStatedSize) {
  std::string block = "exports:\n";
  std::string flow = "exports: [";
  for (int item = 0; item < 25'000; ++item) {
    block += "- tsv\n";
    flow += "tsv,";
  }
  EXPECT_THAT(complaint(block), HasSubstr("25,000 keys and values"));
  EXPECT_THAT(complaint(flow + "tsv]"), HasSubstr("25,000 keys and values"));
  EXPECT_THAT(complaint(std::string(4 * kMiB, '#')), HasSubstr("4.0 MiB"));
}

TEST_F(ConfigFile, ExpandsVariables) {
  ::setenv("KOGNAC_TEST_SET", "/a: ${b}", 1);
  ::setenv("KOGNAC_TEST_EMPTY", "", 1);
  const auto work = [&](const std::string& text) { return load(kLeast + ("work: " + text)).work; };
  EXPECT_EQ(work("${KOGNAC_TEST_SET}/c"), "/a: ${b}/c");
  EXPECT_EQ(work("${KOGNAC_TEST_EMPTY:-${KOGNAC_TEST_UNSET:-/d}}/$e/$${f}"), "/d/$e/${f}");
  EXPECT_THAT(complaint("work: ${KOGNAC_TEST_UNSET}/a"), HasSubstr("which is not set"));
  EXPECT_EQ(complaint("work: ${KOGNAC_TEST_UNSET}/a", {"work=b"}), "accepted");
}

TEST_F(ConfigFile, TheLastOverrideWinsAndLeavesItsSectionAlone) {
  const Config config = load(kLeast + std::string("encoding: {top_k: 1, ids: stable}"),
                             {"encoding.top_k=2", "encoding={top_k: 3}", "inputs=a=b #c.nt"});
  EXPECT_EQ(config.encoding.top_k, 3U);
  EXPECT_TRUE(config.encoding.stable_ids);
  EXPECT_EQ(config.inputs.at(0).path, "a=b #c.nt");
}

TEST_F(ConfigFile, IsReadAsPeopleSaveIt) {
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string("output: caf\xE9\r\ninputs: a\r\n")) utf16 += {c, '\0'};
  for (const std::string& text : {utf16, std::string("\xEF\xBB\xBFoutput: café\r\ninputs: a"),
                                  std::string("# a\routput: café\rinputs:\r  - a\r")}) {
    EXPECT_EQ(load(text).output, folder_ / "café");
  }
  EXPECT_THAT(complaint("work: caf\xE9"), HasSubstr("line 3: this is not UTF-8"));
}

TEST(ConfigKeys, AreAllInTheManual) {
  const std::string manual = read_file(source_folder() / "docs/config.md");
  for (const std::string& key : driver::config_keys())
    EXPECT_THAT(manual, HasSubstr("`" + key + "`"));
}

TEST(ConfigSizes, AreBinaryUnlessTheyEndInPlainB) {
  EXPECT_EQ(driver::parse_size("2 gib"), 2 * kGiB);
  EXPECT_EQ(driver::parse_size("512M"), 512 * kMiB);
  EXPECT_EQ(driver::parse_size("2GB"), 2'000'000'000U);
  EXPECT_EQ(driver::parse_size("1.2.3G"), std::nullopt);
  EXPECT_EQ(driver::parse_size("99999999T"), std::nullopt);
}

TEST(Machine, ObeysTheTightestCgroupAboveTheProcess) {
  const TempFolder root;
  root.write("proc/self/cgroup", "0::/jobs/ours\n");
  root.write("sys/fs/cgroup/jobs/memory.max", "268435456\n");
  root.write("sys/fs/cgroup/jobs/ours/memory.max", "max\n");
  root.write("sys/fs/cgroup/jobs/ours/cpu.max", "50000 100000\n");
  EXPECT_EQ(driver::default_memory(root.path()), 128 * kMiB);
  EXPECT_EQ(driver::default_threads(root.path()), 1U);
}

TEST(Machine, ObeysVersionOneCgroups) {
  const TempFolder root;
  root.write("proc/self/cgroup", "5:cpu,cpuacct:/docker/1\n4:memory:/docker/1\n");
  root.write("sys/fs/cgroup/memory/memory.limit_in_bytes", "100000000\n");
  root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "100000\n");
  root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(driver::default_memory(root.path()), 64 * kMiB);
  EXPECT_EQ(driver::default_threads(root.path()), 1U);
}

}  // namespace
}  // namespace kognac::testing
