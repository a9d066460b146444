#include <gmock/gmock.h>

#include <fmt/core.h>

#include "input/rdf/blank_nodes.hpp"
#include "input/rdf/parse_error.hpp"
#include "input/reading.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::HasSubstr;

struct BadLine {
  std::string text;
  int column;
  ParseError error;
};

void expect_one_reject(const BadLine& line, const HowToRead& how) {
  const std::string good = "<e:s> <e:p> <e:o> .\n";
  const Reading reading = read_bytes(fmt::format("{0}{1}\n{0}", good, line.text), how);
  EXPECT_EQ(reading.statements, good + good) << line.text;
  EXPECT_EQ(reading.rejects, fmt::format(":2:{} {}\n", line.column, describe(line.error)));
  EXPECT_THAT(reading.reject_texts, ElementsAre(line.text));
}

TEST(Lines, ABadLineIsOneRejectWithItsPlaceAndReason) {
  const BadLine lines[] = {
      {"<é> <p> \"\xFC\" .", 10, ParseError::kNotUtf8},
      {"<s> <p> <\xED\xA0\x80> .", 10, ParseError::kNotUtf8},
      {"# caf\xE9", 6, ParseError::kNotUtf8},
      {R"(<s> <p> "\uDE00\uD83D" .)", 10, ParseError::kLoneSurrogate},
      {R"(<s> <p> "\u30A" .)", 10, ParseError::kShortEscape},
      {R"(<s> <p> "\U00110000" .)", 10, ParseError::kBeyondUnicode},
      {R"(<s> <p> "\a" .)", 10, ParseError::kUnknownEscape},
      {R"(<s> <p> <a\nb> .)", 11, ParseError::kEscapeInIri},
      {"<s <p> <o> .", 4, ParseError::kBracketInIri},
      {"<s> <p> <o", 11, ParseError::kOpenIri},
      {"<s> <p> \"o .", 13, ParseError::kOpenString},
      {"<s> <p> <<( <s> <p> <o> .", 25, ParseError::kOpenTripleTerm},
      {"_:-a <p> <o> .", 1, ParseError::kBlankLabel},
      {"<s> <p> \"o\"@en- .", 13, ParseError::kLanguageTag},
      {"<s> <p> \"o\"@en--LTR .", 13, ParseError::kDirection},
      {"<s> <p> \"o\"^^xsd:int .", 14, ParseError::kNoDatatype},
      {"some words", 1, ParseError::kNoSubject},
      {"<s> _:p <o> .", 5, ParseError::kNoPredicate},
      {"<s> <p> .", 9, ParseError::kNoObject},
      {"<s> <p>", 8, ParseError::kNoObject},
      {"<s> <p> <o>", 12, ParseError::kNoDot},
      {R"(<s> <p> """o" .)", 11, ParseError::kStrayQuotes},
      {"_:a:b <p> <o> .", 4, ParseError::kColonInLabel},
      {"<s> <p> \"o\"@en_US .", 13, ParseError::kLanguageTag},
      {"/m/0a\t/film/genre\t/m/0b", 1, ParseError::kTabSeparated},
      {"<s> <p> <o> . x", 15, ParseError::kAfterDot},
  };
  for (const BadLine& line : lines) {
    expect_one_reject(line, {.name = "dump.ttl"});
    expect_one_reject(line, {.syntax = Syntax::kNTriples});
  }
}

TEST(Lines, StrictReadingRefusesWhatTolerantReadingAdds) {
  const BadLine lines[] = {
      {"<e:s> <e:p> <e:a b> .", 17, ParseError::kCharacterInIri},
      {"<e:s> <e:p> <o> .", 13, ParseError::kRelativeIri},
      {R"(<e:s> <e:p> "\uD83D\uDE00" .)", 14, ParseError::kSurrogatePair},
      {R"(<e:s> <e:p> ""^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString> .)", 17,
       ParseError::kMissingTag},
      {"\xEF\xBB\xBF<e:s> <e:p> <e:o> .", 1, ParseError::kByteOrderMark},
  };
  for (const BadLine& line : lines) {
    expect_one_reject(line, {.name = "dump.nt", .strict = true});
    EXPECT_EQ(read_bytes("\n" + line.text).rejects, "");
  }
}

TEST(Lines, GraphNamesAreDroppedUnlessTheSyntaxHasNone) {
  const Reading quads = read_bytes("<s> <p> <o> _:g .");
  EXPECT_EQ(quads.statements, "<s> <p> <o> .\n");
  EXPECT_TRUE(quads.facts.graphs_merged);
  EXPECT_FALSE(read_bytes("<s> <p> <o> .").facts.graphs_merged);
  expect_one_reject({"<s> <p> <o> <g> .", 13, ParseError::kGraphName},
                    {.syntax = Syntax::kNTriples});
}

TEST(Lines, AFileCutAtAnyByteOfAStatementSaysSo) {
  const std::string line = R"(<s> <p> "é\n"^^<d> .)";
  for (std::size_t size = 1; size < line.size(); ++size) {
    EXPECT_THAT(read_bytes(line + "\n" + line.substr(0, size)).rejects,
                HasSubstr(describe(ParseError::kCutStatement)))
        << size;
  }
}

TEST(Lines, RelativeIrisResolveAgainstTheBase) {
  EXPECT_EQ(
      read_bytes(R"(<> <\u0070> <<( <../s> <e:p> "1"^^<#d> )>> .)", {.base = "http://e/a b/c"})
          .statements,
      R"(<http://e/a\u0020b/c> <http://e/a\u0020b/p> <<( <http://e/s> <e:p> "1"^^<http://e/a\u0020b/c#d> )>> .)"
      "\n");
}

TEST(Lines, BlankNodesBelongToTheirFileOrMember) {
  const std::string text = "_:b <p> <<( _:b <p> _:c )>> .\n";
  const auto scoped = [](std::string_view file, std::string_view member) {
    return fmt::format("{0}b <p> <<( {0}b <p> {0}c )>> .\n",
                       BlankScope(file, member, false).written_prefix("b"));
  };
  EXPECT_EQ(read_bytes(text).statements, text);
  EXPECT_EQ(read_bytes(text, {.name = "a", .shared_blank_nodes = false}).statements,
            scoped("a", ""));
  EXPECT_EQ(
      read_bytes(tar({{"x.nt", text}, {"y.nt", text}}), {.name = "a", .shared_blank_nodes = false})
          .statements,
      scoped("a", "x.nt") + scoped("a", "y.nt"));
  EXPECT_NE(scoped("a", ""), scoped("b", ""));
  EXPECT_NE(scoped("a", "x.nt"), scoped("a", "y.nt"));
}

TEST(Lines, AVersionLineIsNoStatementAndNoTurtle) {
  for (const bool strict : {false, true}) {
    const Reading reading = read_bytes("VERSION \"1.2\" # new\n<e:s> <e:p> <e:o> <e:g> .",
                                       {.name = "a.nq", .strict = strict});
    EXPECT_EQ(reading.statements + reading.rejects, "<e:s> <e:p> <e:o> .\n");
  }
}

TEST(Lines, RelativeIrisAreCountedWithTheFilesThatHaveThem) {
  const std::string files = tar({{"a.nt", "<#s> <e:p> <o> ."},
                                 {"b.ttl", "@base <e:> . <s> <p> <o> ."},
                                 {"c.ttl", "@prefix : <#> . :s a <e:C> ."}});
  const InputFacts facts = read_bytes(files).facts;
  EXPECT_EQ(facts.relative_iris, 3U);
  EXPECT_EQ(facts.files_with_relative_iris, 2U);
  EXPECT_EQ(read_bytes(files, {.base = "http://e/"}).facts.relative_iris, 0U);
  EXPECT_EQ(read_bytes(R"(<e:s> <e:p> <\u006F> .)").facts.relative_iris, 1U);
}

TEST(Tsv, AFieldIsATermOrElseAnIriAsWritten) {
  const std::string table =
      "\xEF\xBB\xBF#a\t<e:\\u0070>\t\"x\"@EN\r\n\n_:b\tp q\t\"Weird\" Al\n<a\t\\n\t../b>";
  const Reading reading = read_bytes(table, {.syntax = Syntax::kTsv, .strict = true});
  EXPECT_EQ(reading.statements + reading.rejects, R"(<#a> <e:p> "x"@en .
_:b <p\u0020q> <\u0022Weird\u0022\u0020Al> .
<\u003Ca> <\u005Cn> <../b\u003E> .
)");
  EXPECT_EQ(reading.facts.format, "TSV");
  EXPECT_EQ(reading.facts.relative_iris, 0U);
  EXPECT_EQ(read_bytes("a\t/b\t<c>", {.syntax = Syntax::kTsv, .base = "http://e/x/"}).statements,
            "<http://e/x/a> <http://e/b> <http://e/x/c> .\n");
}

TEST(Tsv, ABadLineIsOneReject) {
  const BadLine lines[] = {
      {"a\tb", 1, ParseError::kFieldCount},       {"a\tb\tc\td", 1, ParseError::kFieldCount},
      {"a\t\tc", 3, ParseError::kNoPredicate},    {"\"a\"\tb\tc", 1, ParseError::kNoSubject},
      {"a\t_:b\tc", 3, ParseError::kNoPredicate}, {"a\tb\tcaf\xE9", 8, ParseError::kNotUtf8}};
  for (const BadLine& line : lines) {
    const Reading reading = read_bytes("s\tp\to\n" + line.text, {.syntax = Syntax::kTsv});
    EXPECT_EQ(reading.statements, "<s> <p> <o> .\n");
    EXPECT_EQ(reading.rejects, fmt::format(":2:{} {}\n", line.column, describe(line.error)));
  }
}

TEST(Lines, TheTextOfALongRejectIsCut) {
  const Reading reading = read_bytes("<s> <p> \"" + repeat("é", 200000) + "\n<s> <p> <o> .");
  EXPECT_EQ(reading.statements, "<s> <p> <o> .\n");
  EXPECT_THAT(reading.reject_texts, ElementsAre(EndsWith("é [cut: 395,914 more bytes]")));
}

}  // namespace
}  // namespace kognac::testing
