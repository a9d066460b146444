#include "input/discovery/discovery.hpp"

#include <sys/stat.h>

#include "input/compression/stored_input.hpp"
#include "input/discovery/text_shape.hpp"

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

TEST_F(Discovering, UnfinishedDownloadsAreNeverData) {
  create({"a.nt",         "a.part.nt",          "b.nt",         "b.nt.part",     "c.nt.crdownload",
          "d.nt.tmp",     "e.gz.partial",       "f.nt",         "f.nt.aria2",    "g.nt.gz",
          "g.nt.gz.st",   "h.nt.download/h.nt", ".i.nt.Xy12Ab", "j.nt.6eF5b5dA", "k.nt.!qB",
          "wget-log.1",   "index.html?C=N;O=D", "torrent/l.nt", "torrent.aria2", "m.nt._COPYING_",
          "n.nt.20260101"});
  folder.write("a.nt.part", "the next version");
  folder.write("a.nt", "# whole");
  for (const char* pattern : {".", "*", "**/*"}) {
    const Discovery discovery = discover_inputs({{pattern}}, folder.path());
    std::vector<std::string> names;
    for (const InputFile& file : discovery.files) names.push_back(file.name);
    EXPECT_THAT(names, ElementsAre("a.nt", "a.part.nt", "n.nt.20260101")) << pattern;
  }
  EXPECT_THAT(found({{"[af].nt"}}), ElementsAre("a.nt", "f.nt (unfinished download)"));
  EXPECT_THAT(found({{"f.nt"}}), ElementsAre("f.nt"));
}

TEST_F(Discovering, BracesExpandAsInAShell) {
  create({"a.nt", "b.ttl", "c.nq", "p08.nt", "p09.nt", "p10.nt", "x{1,2}/d.nt"});
  EXPECT_THAT(found({{"?.{nt,t{tl,rig}}"}}), ElementsAre("a.nt", "b.ttl"));
  EXPECT_THAT(found({{"p{09..10}.nt"}}), ElementsAre("p09.nt", "p10.nt"));
  EXPECT_THAT(found({{"x{1,2}/*.nt"}}), ElementsAre("x{1,2}/d.nt"));
  EXPECT_THAT([&] { found({{"{a,z}.nt"}}); },
              fails_with(Failure::kMissingInput, "z.nt matches no"));
}

TEST_F(Discovering, ExcludeMatchesNamesAnywhereAndPathsFromTheFolder) {
  create({"d/a.nt", "d/e/t.csv", "d/old/b.nt", "d/e/old/c.nt"});
  const auto expected =
      ElementsAre("d/a.nt", "d/e/old/c.nt", "d/e/t.csv (excluded)", "d/old/b.nt (excluded)");
  using Globs = std::vector<std::string>;
  EXPECT_THAT(found({{.path = "d", .exclude = Globs{"*.{csv,tsv}", "old/*"}}}), expected);
  EXPECT_THAT(found({{.path = "d/**", .exclude = Globs{"**/t.csv", "d/old/b.nt"}}}), expected);
  EXPECT_THAT(found({{.path = "d/a.nt", .exclude = Globs{"*"}}}), ElementsAre("d/a.nt"));
}

TEST_F(Discovering, AScopeStandsForExactlyOneFile) {
  create({"a-1.nt", "a-2.nt", "b.nt"});
  const auto expect_refused = [&](const std::vector<InputEntry>& entries, const char* words) {
    EXPECT_THAT([&] { found(entries); }, fails_with(Failure::kBadConfig, words));
  };
  expect_refused({{.path = "a-*.nt", .scope = "a"}}, "stands for one file");
  expect_refused({{.path = "a-1.nt", .scope = "a"}, {.path = "b.nt", .scope = "a"}}, "both have");
  expect_refused({{.path = "a-1.nt", .scope = "b.nt"}, {"b.nt"}}, "both have");
  EXPECT_EQ(discover_inputs({{"."}, {.path = "b*", .scope = "b"}}, folder.path()).files[2].scope,
            "b");
}

TEST(TextShapes, TellRdfFromWhatMayBeDataAndWhatCannot) {
  for (const char* text :
       {"", "# only a comment", "<a> <b> <c> .", "\xEF\xBB\xBF@prefix a: <b> .", "PREFIX a: <b>",
        "_:b <p> 1 .", "[] a <c> .", "[ a <c> ] .", ":s :p :o .", "{ <a> <b> <c> }",
        "junk\n<a> <b> <c> .", "<?xml version='1.0'?><!-- <html> --><rdf:RDF>",
        "http://a/1\n<?xml version='1.0'?><rdf:RDF/>\nhttp://a/2",
        "<a:T xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'/>"}) {
    EXPECT_EQ(shape_of_text(text).kind, TextShape::kRdf) << text;
  }
  for (const char* text : {"a,b\n1,2", "a\tb\tc", "42", "key: value", "a:b=c", "<a b=\"c\"/>",
                           "Example\n<div>\n</div>", "{\"@id\": 1}", "[1]", "$HDT",
                           "<!DOCTYPE html><html>", "<Error><Code>1</Code></Error>", "Not Found",
                           "<?xml version='1.0'?><catalog><book/></catalog>"}) {
    EXPECT_EQ(shape_of_text(text).kind, TextShape::kOther) << text;
  }
  for (const char* text : {"\177ELF", "#!/bin/sh\nls", "%PDF-1.4", "<svg xmlns='a'>"}) {
    EXPECT_EQ(shape_of_text(text).kind, TextShape::kNoData) << text;
  }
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
