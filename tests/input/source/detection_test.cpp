#include <gmock/gmock.h>

#include "input/reading.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

constexpr std::string_view kPlainLine = "<e:s> <e:p> <e:o> .\n";

TEST(Detection, GoesByContent) {
  const std::string xml = R"(<Bag xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>)";
  for (const char* name : {"a.nt", "a.ttl", "a.owl", "a"}) {
    EXPECT_EQ(read_bytes(kPlainLine, {.name = name}).facts.format, "N-Triples");
    EXPECT_EQ(read_bytes("<s> <p> <o> <g> .", {.name = name}).facts.format, "N-Quads");
    EXPECT_EQ(read_bytes("# note\n<s> a <o> .", {.name = name}).facts.format, "Turtle");
    EXPECT_EQ(read_bytes("<g> { <s> <p> <o> }", {.name = name}).facts.format, "TriG");
    EXPECT_EQ(read_bytes(gzip(xml), {.name = name}).facts.format, "RDF/XML, gzip");
    EXPECT_EQ(read_bytes("<title> <p> <o> .", {.name = name}).facts.format, "N-Triples");
  }
}

TEST(Detection, LinesMayTurnIntoTurtle) {
  const std::string lines = repeat(kPlainLine, 10000);
  const std::string long_statement = "<s> <p> <o>" + repeat(" ,\n<o>", 10000) + " .";
  for (const std::string& turtle : std::vector<std::string>{
           "@prefix : <e:> .\n:s :p :o .", "base <e:>\n<s> <p> <o> .", "<s> <p> <o> ;\n  <q> <o> .",
           "<s> <p> \"\"\"a\n<s> <p> <o> .\nb\"\"\" .", "<s>\n<p>\n<o>\n.", "[] <p> 1, 2 .",
           long_statement}) {
    const Reading detected = read_bytes(lines + turtle, {.name = "dump.ttl"});
    EXPECT_EQ(detected.facts.format, "N-Triples and Turtle") << turtle;
    EXPECT_TRUE(detected.statements ==
                read_bytes(lines + turtle, {.syntax = Syntax::kTurtle}).statements);
  }
}

TEST(Detection, ABlankNodeKeepsItsNameAcrossTheTurn) {
  const std::string text =
      read_bytes("_:b <p> <o> .\n_:b <p> <o> ; .", {.shared_blank_nodes = false}).statements;
  EXPECT_EQ(text.substr(0, text.size() / 2), text.substr(text.size() / 2));
}

TEST(Detection, ANameOfNTriplesMakesOneLineOfTurtleAReject) {
  const std::string text = std::string(kPlainLine) + "<e:s> <e:p> 42 .\n";
  EXPECT_THAT(read_bytes(text, {.name = "a.nt.gz"}).rejects,
              StartsWith(":2:13 Turtle in a file named"));
  EXPECT_EQ(read_bytes(text, {.name = "a.ttl"}).rejects, "");
}

TEST(Detection, StrayQuotesSwallowNothing) {
  const std::string lines = repeat(kPlainLine, 5000);
  const Reading reading = read_bytes("<s> <p> \"\"\"o\" .\n" + lines, {.name = "dump.ttl"});
  EXPECT_THAT(reading.rejects, StartsWith(":1:11 "));
  EXPECT_TRUE(reading.statements == lines);
}

TEST(Detection, TwoStrayQuotesAreTwoRejectsButALiteralOfSeveralLinesIsRead) {
  const std::string stray = "<e:s> <e:p> \"\"\"@en .\n";
  const std::string plain(kPlainLine);
  const std::string strays = stray + plain + stray + plain;
  for (const char* name : {"a.nt", "a"}) {
    const Reading reading = read_bytes(strays, {.name = name});
    EXPECT_EQ(reading.statements, plain + plain);
    EXPECT_THAT(reading.rejects, ::testing::MatchesRegex("(:[13]:15 stray quotes[^\n]*\n){2}"));
    EXPECT_EQ(read_bytes(plain + "<s> <p> \"\"\"One.\nTwo.\"\"\" .", {.name = name}).statements,
              plain + "<s> <p> \"One.\\nTwo.\" .\n");
  }
  EXPECT_THAT(read_bytes("<s> <p> '''\n''' .\n" + strays, {.name = "a.nt"}).error,
              StartsWith("65 a.nt:3:13: stray quotes"));
}

TEST(Detection, TheFirstStatementIsFoundBehindAnyNumberOfComments) {
  const std::string text = repeat("# a comment\n", 100) + "<s> a <o> .\n";
  EXPECT_EQ(read_bytes(text, {.name = "a.nt", .batch_text = 97}).facts.format, "Turtle");
}

TEST(Detection, AFileOfRejectsAloneStopsTheRunUnlessItHasTheShapeOfRdf) {
  for (const Syntax syntax : {Syntax::kDetect, Syntax::kNTriples, Syntax::kTurtle}) {
    for (const char* text : {"404: Not Found", "HTTP/1.1 503 Service Unavailable\r\n",
                             "Zugriff verweigert.\nBitte sp\xE4ter versuchen.\n",
                             "<ERROR> Try later.", "e:s e:p e:o .\ne:s e:p e:o ;\n e:q 1 ."}) {
      EXPECT_THAT(read_bytes(text, {.syntax = syntax}).error, StartsWith("65 input:1:")) << text;
    }
    for (const char* text :
         {"<s> <p> \"caf\xE9\" .", "<s> <p> .", "@prefix e: <e:> .\nx:s e:p 1 ."}) {
      const Reading reading = read_bytes(text, {.syntax = syntax});
      EXPECT_EQ(reading.error, "") << text;
      EXPECT_NE(reading.rejects, "") << text;
    }
  }
  EXPECT_THAT(read_bytes(tar({{"a.nt", std::string(kPlainLine)}, {"b.nt", "Rate limit"}})).error,
              AllOf(StartsWith("65 input/b.nt:1:1: "), HasSubstr("download the file again")));
}

TEST(Detection, OtherFormatsAreRefusedByNameWhateverTheSyntaxSetting) {
  const std::pair<std::string, std::string> files[] = {
      {"\n<!doctype HTML>\n<p>Not found.", "HTML page"},
      {"<html><head><title>502 Bad Gateway</title></head>", "HTML page"},
      {"<?xml version=\"1.0\"?>\n<!-- a -->\n<html xmlns=\"http://www.w3.org/1999/xhtml\"/>",
       "HTML page"},
      {"[ {\n \"@id\": \"e:s\" } ]", "JSON-LD, which cannot be read; convert it"},
      {R"({"error": "not found"})", "JSON"},
      {"$HDT\x01", "hdt2rdf"},
      {"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
      {"Prefix(:=<e:>)\n", "OWL functional syntax"},
      {std::string(100, '\x02'), "binary data"},
      {"<?xml version=\"1.0\"?><Error><Code>AccessDenied</Code></Error>", "error page"},
  };
  for (const auto& [bytes, named] : files) {
    for (const Syntax syntax : {Syntax::kDetect, Syntax::kNTriples}) {
      EXPECT_THAT(read_bytes(bytes, {.syntax = syntax}).error,
                  AllOf(StartsWith("65 input: "), HasSubstr(named)));
    }
  }
  EXPECT_THAT(read_bytes(R"(<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>)").error,
              HasSubstr("OWL/XML"));
  EXPECT_THAT(read_bytes(zip({{"a.nt", "<html>"}})).error, StartsWith("65 input/a.nt: "));
}

}  // namespace
}  // namespace kognac::testing
