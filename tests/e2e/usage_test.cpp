#include <sstream>

#include "site.hpp"

namespace kognac::testing {
namespace {

Words command_names() {
  std::istringstream help(run_kognac({"--help"}).out);
  Words names;
  for (std::string line; std::getline(help, line) && line != "Examples:";) {
    if (line.starts_with("  ") && line[2] != ' ')
      names.push_back(line.substr(2, line.find(' ', 2) - 2));
  }
  return names;
}

TEST(Usage, EveryCommandHasAnExampleAndIsInTheManualsAndTheCompletion) {
  const Words names = command_names();
  EXPECT_THAT(names,
              ::testing::IsSupersetOf({"run", "encode", "status", "lookup", "decode", "export",
                                       "verify", "diff", "rollback", "init", "report", "stats"}));
  const std::string manual = run_kognac({"manual"}).out;
  const std::string completion = run_kognac({"completion"}).out;
  const std::string docs = read_file(source_folder() / "docs/commands.md");
  for (const std::string& name : names) {
    const Outcome help = run_kognac({name, "--help"});
    ASSERT_THAT(help, Succeeds());
    EXPECT_THAT(help.out.substr(help.out.find("\nExample")), HasSubstr("kognac-stage " + name));
    EXPECT_THAT(manual, HasSubstr(".SS \\&" + name));
    EXPECT_THAT(completion, HasSubstr("'" + name + "')"));
    EXPECT_THAT(docs, HasSubstr("`" + name));
  }
}

TEST(Usage, EachExportFormatHasALineOfItsOwn) {
  EXPECT_THAT(run_kognac({"export", "--help"}).out, HasSubstr("\n  sqlite      graph.db, "));
  EXPECT_THAT(run_kognac({"manual"}).out, HasSubstr(".TP\n.B \\&sqlite\n\\&graph.db, "));
}

TEST(Usage, AMistypedWordSuggestsTheNearest) {
  EXPECT_THAT(run_kognac({"lokup"}), FailsWith(64, "the nearest is lookup"));
  EXPECT_THAT(run_kognac({"run", "a.yaml", "--dryrun"}), FailsWith(64, "the nearest is --dry-run"));
  EXPECT_THAT(run_kognac({"run", "a.yaml", "--from=srot"}), FailsWith(64, "the nearest is sort"));
  EXPECT_THAT(run_kognac({"export", "out", "--format", "tvs", "--to", "x"}),
              FailsWith(64, "the nearest is tsv"));
}

TEST(Usage, AWrongCommandLineExits64) {
  EXPECT_THAT(run_kognac({}), FailsWith(64, "Usage:"));
  EXPECT_THAT(run_kognac({"run"}), FailsWith(64, "CONFIG is missing"));
  EXPECT_THAT(run_kognac({"run", "a", "b"}), FailsWith(64, "'b' is one too many"));
  EXPECT_THAT(run_kognac({"run", "a", "--set"}), FailsWith(64, "--set"));
  EXPECT_THAT(run_kognac({"encode", "a.nt"}), FailsWith(64, "--output is missing"));
  EXPECT_THAT(run_kognac({"encode", "a.nt", "-o", ""}), ExitsWith(64));
  EXPECT_THAT(run_kognac({"encode", "a.nt", "-o", "x", "--set", "keep"}),
              FailsWith(64, "key=value"));
  EXPECT_THAT(run_kognac({"encode", "a.nt", "-o", "x", "--from", "sort", "--until", "topk"}),
              FailsWith(64, "sort comes after topk"));
}

TEST(Usage, PrintsItsVersion) {
  EXPECT_THAT(run_kognac({"--version"}).out,
              ::testing::MatchesRegex("kognac-stage [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST(Usage, BashCompletesCommandsOptionsValuesAndKeys) {
  const auto complete = [](const std::string& line) {
    const std::string script =
        run_kognac({"completion"}).out + "COMP_WORDS=(" + line + ")\n" +
        "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _kognac_stage; echo \"${COMPREPLY[@]}\"";
    return run_program({.arguments = {"-c", script}, .program = "bash"}).out;
  };
  EXPECT_EQ(complete("kognac-stage ro"), "rollback\n");
  EXPECT_EQ(complete("kognac-stage run --d"), "--dry-run\n");
  EXPECT_EQ(complete("kognac-stage run --from t"), "topk taxonomy\n");
  EXPECT_EQ(complete("kognac-stage run --set encoding.to"), "encoding.top_k=\n");
}

TEST(Usage, UsersTextCannotDriveTheTerminal) {
  EXPECT_THAT(run_kognac({"run", "a\x1b[2J.yaml"}), FailsWith(66, "a\\u001B[2J.yaml"));
}

}  // namespace
}  // namespace kognac::testing
