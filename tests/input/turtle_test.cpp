#include <gmock/gmock.h>

#include "input/rdf/blank_nodes.hpp"
#include "reading.hpp"

namespace kognac::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

Reading read_trig(const std::string& text, bool strict = false) {
  return read_bytes("@prefix : <e:> .\n" + text, {.syntax = Syntax::kTrig, .strict = strict});
}

TEST(Turtle, TermsAreAsCanonicalAsInNTriples) {
  const std::string lines = R"(<a b> <../p> "\uD83D\uDE00\u0000\'\u005C!" .
<e:\u00e9\u003E> <e:p> "x" @EN-gb .
<e:s> <e:p> "x" ^^ <http://www.w3.org/2001/XMLSchema#string> .
)";
  EXPECT_EQ(read_trig(lines).statements,
            read_bytes(lines, {.syntax = Syntax::kNTriples}).statements);
  EXPECT_EQ(read_trig(":s :p '''\"\r\n''\\t''' .").statements, R"(<e:s> <e:p> "\"\r\n''\t" .)"
                                                               "\n");
}

TEST(Turtle, AnEscapeMayFollowAQuoteInALongString) {
  EXPECT_EQ(read_trig(R"(:s :p """a"\\n""" .)").statements, R"(<e:s> <e:p> "a\"\\n" .)"
                                                            "\n");
}

TEST(Turtle, LabelsMeetNeitherEachOtherNorMadeUpOnes) {
  EXPECT_EQ(read_trig("_:B1 :p _:b1, [], :a_:b1.").statements,
            "_:B1 <e:p> _:b1 .\n_:B1 <e:p> _:new1 .\n_:B1 <e:p> <e:a_:b1> .\n");
  const std::string imitation = std::string(BlankScope("input", "", true).made_up_prefix()) + "1";
  EXPECT_EQ(read_trig(imitation + " :p [] .").statements,
            "_:neww" + imitation.substr(2) + " <e:p> _:new1 .\n");
}

TEST(Turtle, APrefixMayLookLikeAKeyword) {
  EXPECT_EQ(read_trig("PREFIX true: <t:> PREFIX xtrue: <x:> PREFIX a: <a:> PREFIX base: <b:>\n"
                      "base:s a:p true:o, xtrue:o.")
                .statements,
            "<b:s> <a:p> <t:o> .\n<b:s> <a:p> <x:o> .\n");
}

TEST(Turtle, AFlawInATermRejectsOnlyTheStatementsThatUseIt) {
  const Reading reading = read_trig(":s :p '\xFC', 'a',\r'\\uD83D' .\r\n<a\\nb> :p 'b', 'c' .");
  EXPECT_EQ(reading.statements, "<e:s> <e:p> \"a\" .\n");
  EXPECT_THAT(reading.rejects,
              ::testing::MatchesRegex(
                  ":2:8 invalid UTF-8[^\n]*\n:3:2 [^\n]*surrogate pair\n(:4:3 only[^\n]*\n){2}"));
  EXPECT_EQ(reading.reject_texts.back(), "<a\uFFFDnb> <e:p> \"c\" .");
}

TEST(Turtle, ASyntaxErrorEndsTheReadingAndGivesItsPlace) {
  EXPECT_THAT(read_trig(":s :p '''a\nb''' ;\r  :é x:o .").error,
              StartsWith("65 input:4:6: 'x:o' has no declared prefix"));
  EXPECT_THAT(read_trig(":s :p :o\n:t :p :o .").error,
              AllOf(StartsWith("65 input:3:1: "), HasSubstr("max_rejects")));
  EXPECT_THAT(read_trig(":s :p <<( :s :p :o )>> .").error, HasSubstr("triple terms"));
}

TEST(Turtle, AStatementCutAtAnyByteIsAnError) {
  const std::string text = R"(:g { <s> :p [ :q ( 1.5 "é"@en """b""" ) ] ; a _:o })";
  for (std::size_t size = 1; size < text.size(); ++size) {
    EXPECT_THAT(read_trig(text.substr(0, size)).error, StartsWith("65 input:2:")) << size;
  }
}

TEST(Trig, TakesEveryFormOfGraph) {
  for (const char* graph :
       {"{ :s :p :o }", ":g { :s :p :o . }", "<e:g>{:s :p :o;}", "GRAPH :g { :s :p :o }",
        "graph _:g { :s :p :o }", "[] { :s :p :o }", "GRAPH [ ] { :s :p :o }",
        ":g {} :s :p :o . {}", "{} PREFIX x: <e:> x:g { x:s x:p x:o.}"}) {
    const Reading reading = read_trig(graph, true);
    EXPECT_EQ(reading.error, "") << graph;
    EXPECT_EQ(reading.statements, "<e:s> <e:p> <e:o> .\n") << graph;
  }
}

TEST(Trig, GraphsShareTheirBlankNodesAndAreMerged) {
  const Reading reading = read_trig(":g { _:b :p :o . [ :p :o ] } :h { [ :p _:b ] . }");
  EXPECT_EQ(reading.statements, "_:b <e:p> <e:o> .\n_:new1 <e:p> <e:o> .\n_:new2 <e:p> _:b .\n");
  EXPECT_TRUE(reading.facts.graphs_merged);
}

TEST(Trig, RefusesWhatItsGrammarDoesNotHave) {
  for (const char* text : {":g { :s :p :o } .",
                           ":g { :h { :s :p :o } }",
                           "GRAPH { :s :p :o }",
                           "GRAPH :g :s :p :o .",
                           "GRAPH :g :h { }",
                           "[ :p :o ] { }",
                           "GRAPH [ :p :o ] { }",
                           "( :a ) { }",
                           "() { }",
                           "GRAPH () { }",
                           "'g' { }",
                           ":g = { }",
                           "{ @prefix x: <x:> . }",
                           "{ PREFIX x: <x:> }",
                           "{ BASE <x:> }",
                           "{ :s :p :o . . }",
                           "{ . }",
                           "{ :s :p :o :g }",
                           "{ :s }",
                           "{ [] }",
                           "[] .",
                           "{ ( :a ) }",
                           "{ () }",
                           ":s :p :o :g .",
                           "@graph :g { }",
                           "x:g { :s :p :o }",
                           "}",
                           "{ :s :p :o , }",
                           "{ GRAPH :g { } }"}) {
    EXPECT_THAT(read_trig(text, true).error, StartsWith("65 input:2:")) << text;
  }
  EXPECT_NE(read_bytes("<e:g> { <e:s> <e:p> <e:o> }", {.syntax = Syntax::kTurtle}).error, "");
}

}  // namespace
}  // namespace kognac::testing
