#include "kognac/pipeline.hpp"
#include "kognac/result.hpp"
#include "site.hpp"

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

TEST(Damage, ARunReplacesACurrentGenerationThatLostAFile) {
  const Site site;
  site.write("data/a.nt", things(0, 3));
  ASSERT_THAT(site.run(), Succeeds());
  fs::remove(site.current() / "triples.kog");
  EXPECT_THAT(site.run({"--quiet"}), FailsWith(0, "triples.kog is damaged"));
  EXPECT_EQ(graph_of(site.output()), lines_of(things(0, 3)));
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
