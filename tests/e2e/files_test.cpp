#include "site.hpp"

namespace kognac::testing {
namespace {

TEST(Folders, TheAdviceOnStraysWorksAsItIsGiven) {
  const Site site;
  site.write("data/a.nt", things(0, 5));
  site.write("data/more.txt", things(5, 5));
  for (const char* name : {"count.txt", "t.csv", "odd [1] $x's", "sub/Main.java", "README.org"}) {
    site.write(fs::path("data") / name, "no RDF at all\n");
  }
  const Outcome refused = site.run();
  ASSERT_THAT(refused, FailsWith(65, "3 files are not RDF"));
  const std::size_t start = refused.err.find("parse.exclude=");
  const std::string advice = refused.err.substr(start, refused.err.rfind('\'') - start);
  ASSERT_THAT(site.run({"--set", advice}), Succeeds());
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 5) + things(5, 5)));
  EXPECT_EQ(site.manifest().skipped.size(), 5U);
}

TEST(DecodeToFile, EachCompressionReadsBackAsTheSameGraph) {
  const Site site;
  site.write("data/a.nt", things(0, 2000));
  ASSERT_THAT(site.run(), Succeeds());
  for (const auto& [name, magic] : std::map<std::string, std::string>{
           {"g.nt", "<"}, {"g.gz", "\x1F"}, {"g.bz2", "BZh"}, {"g.xz", "\xFD"}, {"g.zst", "("}}) {
    const fs::path file = site.write(name, "older");
    const fs::path again = site / (name + ".out");
    ASSERT_THAT(run_program({{"decode", site.output(), "--to", file, "--memory", "64MiB"}}),
                Succeeds());
    EXPECT_TRUE(read_file(file).starts_with(magic)) << name;
    ASSERT_THAT(run_program({{"encode", file, "-o", again}}), Succeeds());
    EXPECT_TRUE(graph_of(again) == lines_of(things(0, 2000))) << name;
  }
  EXPECT_THAT(run_program({{"decode", site.output(), "--to", site / "g.zip"}}),
              FailsWith(64, ".zst"));
  EXPECT_THAT(run_program({{"decode", site.output(), "--to", site.output()}}), ExitsWith(64));
}

TEST(DecodeToFileUnsanitized, AFullDiskLeavesTheOldFile) {
  const Site site;
  site.write("data/a.nt", things(0, 2000));
  ASSERT_THAT(site.run(), Succeeds());
  for (const char* name : {"to/g.nt", "to/g.gz", "to/g.bz2", "to/g.xz", "to/g.zst"}) {
    const fs::path file = site.write(name, "older");
    const Launch decode{{"decode", site.output(), "--to", file}};
    for (const int point : {1, 2}) {
      EXPECT_THAT(run_program(with_fault(decode, site / "to", "fail", point)), ExitsWith(74));
      EXPECT_EQ(read_file(file), "older");
    }
    fs::remove(file);
    EXPECT_THAT(files_below(site / "to"), IsEmpty());
  }
}

}  // namespace
}  // namespace kognac::testing
