#include "kognac/pipeline.hpp"
#include "kognac/result.hpp"
#include "site.hpp"
#include "storage/formats/digest.hpp"
#include "storage/pages/page_writer.hpp"

namespace kognac::testing {
namespace {

TEST(DamageUnsanitized, AFlippedBitInAnyByteOfAResultFailsVerification) {
  const Site site("exports: [tsv]\nparse: {max_rejects: 1}");
  site.write("data/a.nt", things(0, 3) + "<http://e/a> <http://e/p> oops .\n");
  ASSERT_THAT(site.run(), Succeeds());
  for (const fs::path& file : files_below(site.output() / "generations")) {
    for (std::uint64_t byte = 0; byte < fs::file_size(file); ++byte) {
      const std::uint64_t bit = 8 * byte + byte % 8;
      flip_bit(file, bit);
      if (byte == 0) {
        EXPECT_THAT(run_kognac({"verify", site.output()}), FailsWith(65, file.filename().native()));
      }
      ASSERT_THAT([&] { Result::open(site.output()).verify(); },
                  ::testing::Throws<Error>(::testing::Property(&Error::failure, Failure::kBadData)))
          << file << ", bit " << bit;
      flip_bit(file, bit);
    }
  }
  EXPECT_THAT(run_kognac({"verify", site.output()}), Succeeds());
}

TEST(DamageUnsanitized, AnyDamagedOrMissingIntermediateIsRebuiltInTheSameRun) {
  const Site site("tuning: {segment_statements: 32, batch_text: 1024, range_terms: 64}");
  site.write("data/a.nt", things(0, 20));
  ASSERT_THAT(site.run(), Succeeds());
  const auto expected = site.manifest().files;
  const Pipeline pipeline = Pipeline::from_config(site.config());
  for (const Stage until : {Stage::kScan, Stage::kAnnotate, Stage::kAssign, Stage::kRewrite}) {
    fs::remove_all(site.output());
    pipeline.run({.until = until});
    copy_tree(site.output(), site / "stopped");
    for (const fs::path& file : files_below(site.output())) {
      const std::uint64_t size =
          fs::file_size(site / "stopped" / file.lexically_relative(site.output()));
      for (const bool missing : {false, true}) {
        if (size == 0) continue;
        SCOPED_TRACE(file.native() + (missing ? " is missing" : " is damaged"));
        copy_tree(site / "stopped", site.output());
        missing ? void(fs::remove(file)) : flip_bit(file, 8 * (size / 3));
        ASSERT_NO_THROW(pipeline.run());
        ASSERT_EQ(site.manifest().files, expected);
      }
    }
  }
}

// Keeps the checksums sound, as a writer with a fault of its own would.
void make_pages_malformed(const fs::path& path) {
  const std::string kind = read_file(path).substr(kPageFileMagic.size(), 4);
  const PageFile sound(path, kind, PageFile::Hold::kDescriptor);
  PageWriter file(path, kind);
  for (unsigned section = 0; section < 16; ++section) {
    for (auto left = sound.pages(section); left > 0; --left)
      file.add(section, Codec::kNone, "\x80");
  }
  file.commit(sound.metadata().rest());
}

TEST(DamageUnsanitized, AMalformedPageIsNamedAndItsFileRebuilt) {
  const Site site;
  site.write("data/a.nt", things(0, 20));
  ASSERT_THAT(site.run(), Succeeds());
  const auto expected = site.manifest().files;
  for (const char* name : {"terms.kog", "ids.kog", "ranks.kog", "triples.kog"}) {
    copy_tree(site.output() / "generations/1", site / "copy");
    make_pages_malformed(site / "copy" / name);
    EXPECT_THAT(run_kognac({"export", site / "copy", "--format", "tsv", "--to", site / "tsv"}),
                FailsWith(65, std::string(name) + " is damaged"));
  }

  fs::remove_all(site.output());
  ASSERT_THAT(site.run({"--until", "sort"}), Succeeds());
  copy_tree(site.output(), site / "stopped");
  Words named;
  for (const fs::path& file : files_below(site.output())) {
    if (file.extension() != ".kog") continue;
    SCOPED_TRACE(file);
    copy_tree(site / "stopped", site.output());
    make_pages_malformed(file);
    // The driver must not notice it by the stage's size alone.
    std::string records = read_file(site.output() / "work/stages.json");
    for (std::size_t at = 0; (at = records.find("\"done\"")) != std::string::npos;)
      records.replace(at, 6, "\"started\"");
    site.write("out/work/stages.json", records);
    const Outcome outcome = site.run({"--quiet"});
    ASSERT_THAT(outcome, Succeeds());
    ASSERT_EQ(site.manifest().files, expected);
    EXPECT_THAT(outcome.err, Not(HasSubstr(kUnknownFile)));
    if (outcome.err.find(file.native() + " is damaged") != std::string::npos)
      named.push_back(file.filename());
  }
  // The others are not read again, or are judged and replaced by scan before anything fails.
  EXPECT_THAT(named, ::testing::IsSupersetOf({"range-0.kog", "frequent.kog"}));
}

TEST(Damage, ARunReplacesACurrentGenerationThatLostAFile) {
  const Site site;
  site.write("data/a.nt", things(0, 3));
  ASSERT_THAT(site.run(), Succeeds());
  fs::remove(site.current() / "triples.kog");
  EXPECT_THAT(site.run({"--quiet"}), FailsWith(0, "triples.kog is damaged"));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 3)));
}

TEST(Damage, AFileThatALaterReleaseAddedIsCheckedAndPrunedLikeTheOthers) {
  const Site site("keep: 1");
  site.write("data/a.nt", things(0, 3));
  ASSERT_THAT(site.run(), Succeeds());
  Manifest manifest = site.manifest();
  const fs::path added = site.write("out/current/graphs.kog", std::string(3 * kMiB, 'x'));
  manifest.files["graphs.kog"] = digest_file(added);
  write_manifest(site.current(), manifest);
  EXPECT_THAT(run_kognac({"verify", site.output()}), Succeeds());
  flip_bit(added, 8 * (2 * kMiB + 1));
  EXPECT_THAT(run_kognac({"verify", site.output()}), FailsWith(65, "graphs.kog"));
  ASSERT_THAT(site.run({"--force"}), Succeeds());
  EXPECT_THAT(site.generations(), ElementsAre("2"));

  manifest = site.manifest();
  manifest.required_features = {"deleted triples"};
  write_manifest(site.current(), manifest);
  EXPECT_THAT(run_kognac({"decode", site.output()}), FailsWith(65, "upgrade kognac-stage"));
}

TEST(Damage, ANewerFormatIsRefusedWithWhatToDo) {
  const Site site;
  site.write("data/a.nt", things(0, 3));
  ASSERT_THAT(site.run(), Succeeds());
  Manifest manifest = site.manifest();
  ++manifest.format_version;
  write_manifest(site.current(), manifest);
  EXPECT_THAT(run_kognac({"verify", site.output()}), FailsWith(65, "upgrade kognac-stage"));
  EXPECT_THAT(site.run(), FailsWith(65, "upgrade kognac-stage"));
}

}  // namespace
}  // namespace kognac::testing
