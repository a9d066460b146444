#include "encoding_run.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

using ::testing::HasSubstr;

class SavedText : public ::testing::Test {
 protected:
  SavedText() { folder.write("é.nt", "<urn:é> <urn:é> <urn:é> .\n"); }

  Outcome run_config(const std::string& config) const {
    return run_kognac({"run", folder.write("run.yaml", config)});
  }
  Outcome look_up(const std::string& terms) const {
    return run_kognac({"lookup", folder / "out"}, terms);
  }

  TempFolder folder;
};

TEST_F(SavedText, ConfigAndTermsMayBeInAnyUnicodeWithAnyLineEnds) {
  for (const char* charset : {"UTF-8", "UTF-16LE", "UTF-32BE"}) {
    const Outcome run = run_config(from_utf8("\uFEFFinputs: [é.nt]\routput: out\r\n", charset));
    ASSERT_EQ(run.exit_code, 0) << run;
    EXPECT_EQ(look_up(from_utf8("\uFEFFurn:é\r<urn:é>", charset)).out, "0\t<urn:é>\n0\t<urn:é>\n");
  }
}

TEST_F(SavedText, ACodePageIsNamedAsTheCause) {
  EXPECT_THAT(run_config("output: out\ninputs: [\xE9.nt]\n").err,
              HasSubstr("line 2: this is not UTF-8"));
  ASSERT_EQ(run_config("output: out  # caf\xE9\ninputs: [é.nt]\n").exit_code, 0);
  EXPECT_THAT(look_up("<urn:\xE9>\n").err, HasSubstr("not UTF-8"));
}

TEST_F(SavedText, WhatPastingLeavesInAConfigIsNamed) {
  EXPECT_THAT(run_config("{inputs: [é.nt], output: out},\n").err, HasSubstr("a comma"));
  EXPECT_THAT(run_config("```yaml\noutput: out\n```\n").err, HasSubstr("Markdown fence"));
  EXPECT_THAT(run_config("inputs: [é.nt]\noutput:\u00A0out\nkeep: 1\n").err,
              HasSubstr("no-break space"));
}

}  // namespace
}  // namespace kognac::testing
