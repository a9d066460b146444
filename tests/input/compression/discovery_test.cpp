#include "input/discovery/discovery.hpp"

#include <sys/stat.h>

#include "stored_input.hpp"

namespace kognac::testing {
namespace {

using ::testing::ElementsAre;

class Discovering : public ::testing::Test {
 protected:
  void create(std::initializer_list<const char*> names) {
    for (const char* name : names) folder.write(name, "");
  }

  // The names of the files, then those of the skips with their reasons.
  std::vector<std::string> found(const std::vector<InputEntry>& entries) {
    const Discovery discovery =
        discover_inputs(entries, folder.path(), {.own_folders = {folder / "out"}});
    std::vector<std::string> names;
    for (const InputFile& file : discovery.files) {
      EXPECT_TRUE(file.path == "-" || fs::exists(file.path));
      names.push_back(file.name);
    }
    for (const std::string& skipped : discovery.skipped) names.push_back(skipped);
    return names;
  }

  TempFolder folder;
};

TEST_F(Discovering, AFolderGivesAllThatMayBeData) {
  create({"b.nt", "a/c.ttl.bz2", "license.ttl", "part-0", "x.txt", "README.txt", "b.nt.sha256",
          ".git/config", "b.nt~", "run.yaml", "out/current/triples.nt"});
  ASSERT_EQ(::mkfifo((folder / "pipe").c_str(), 0600), 0);
  EXPECT_THAT(found({{"."}}),
              ElementsAre("a/c.ttl.bz2", "b.nt", "license.ttl", "part-0", "x.txt", ".git (hidden)",
                          "README.txt (documentation)", "b.nt.sha256 (checksum)", "b.nt~ (backup)",
                          "pipe (not a regular file)", "run.yaml (script or settings)"));
}

TEST_F(Discovering, WhatIsNamedOutrightIsNeverSkipped) {
  create({"d/a.nt", "d/README", ".cache/b.nt", "odd[1].nt"});
  ASSERT_EQ(::mkfifo((folder / "pipe").c_str(), 0600), 0);
  EXPECT_THAT(found({{"d"}, {"d/README"}, {".cache"}, {"odd[1].nt"}, {"pipe"}, {"-"}}),
              ElementsAre("-", ".cache/b.nt", "d/README", "d/a.nt", "odd[1].nt", "pipe"));
  EXPECT_TRUE(is_stream(folder / "pipe"));
  EXPECT_FALSE(is_stream(folder / "d/a.nt"));
}

TEST_F(Discovering, GlobsMatchWithinAndAcrossFolders) {
  create({"a.nt", "b.ttl", "d1/c.nt", "d2/e/f.nt", "d2/.g.nt", "out/h.nt"});
  EXPECT_THAT(found({{"*.nt"}}), ElementsAre("a.nt"));
  EXPECT_THAT(found({{"d[0-1]/?.nt"}}), ElementsAre("d1/c.nt"));
  EXPECT_THAT(found({{"*/"}}), ElementsAre("d1/c.nt", "d2/e/f.nt", "d2/.g.nt (hidden)"));
  EXPECT_THAT(found({{"**/*.nt"}}),
              ElementsAre("a.nt", "d1/c.nt", "d2/e/f.nt", "d2/.g.nt (hidden)"));
  EXPECT_THAT(found({{"d2/.*.nt"}}), ElementsAre("d2/.g.nt"));
}

TEST_F(Discovering, NamesDoNotDependOnSpellingOrPlace) {
  create({"d/a.nt"});
  for (const std::string& path :
       {std::string("./d//a.nt"), std::string("d/../d/"), (folder / "d/*.nt").native()}) {
    EXPECT_THAT(found({{path}}), ElementsAre("d/a.nt")) << path;
  }
}

TEST_F(Discovering, AFileReachedTwiceIsReadOnceWithBothSettings) {
  create({"d/a.nt"});
  fs::create_symlink("a.nt", folder / "d/latest.nt");
  fs::create_directory_symlink(".", folder / "d/loop");
  const Discovery discovery = discover_inputs({{"d"}, {"d/a.nt", Syntax::kTurtle}}, folder.path());
  ASSERT_EQ(discovery.files.size(), 1U);
  EXPECT_EQ(discovery.files[0].name, "d/a.nt");
  EXPECT_EQ(discovery.files[0].syntax, Syntax::kTurtle);
  EXPECT_THAT(([&] {
                found({{"d", Syntax::kNQuads}, {"d/a.nt", Syntax::kTurtle}});
              }),
              fails_with(Failure::kBadConfig, "differ in its syntax"));
}

TEST_F(Discovering, AnEntryThatYieldsNothingIsMissing) {
  create({"a.nt", "docs/README.md", "d/b.nt"});
  fs::create_symlink("gone.nt", folder / "d/link.nt");
  const auto expect_missing = [&](const std::string& path, const std::string& words) {
    const std::vector<InputEntry> entries{{"a.nt"}, {path}};
    EXPECT_THAT([&] { found(entries); }, fails_with(Failure::kMissingInput, words));
  };
  expect_missing("b.nt", "b.nt matches no file");
  expect_missing("*.ttl", "*.ttl matches no file");
  expect_missing("a.nt/b", "matches no file");
  expect_missing("docs", "docs/README.md (documentation)");
  expect_missing("d", "d/link.nt is a link");
  expect_missing("", "empty");
}

}  // namespace
}  // namespace kognac::testing
