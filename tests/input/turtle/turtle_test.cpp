#include <gmock/gmock.h>

#include <algorithm>

#include "input/rdf/blank_nodes.hpp"
#include "input/reading.hpp"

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

TEST(Turtle, AnErrorInATermRejectsOnlyTheStatementsThatUseIt) {
  const Reading reading = read_trig(":s :p '\xFC', 'a',\r'\\uD83D' .\r\n<a\\nb> :p 'b', 'c' .");
  EXPECT_EQ(reading.statements, "<e:s> <e:p> \"a\" .\n");
  EXPECT_THAT(reading.rejects,
              ::testing::MatchesRegex(
                  ":2:8 invalid UTF-8[^\n]*\n:3:2 [^\n]*surrogate pair\n(:4:3 only[^\n]*\n){2}"));
  EXPECT_EQ(reading.reject_texts.back(), "<a\\nb> <e:p> \"c\" .");
}

/// With "rdf:" for that namespace, and no " ." after the statements.
std::string brief(const Reading& reading) {
  std::string text = reading.statements + reading.rejects + reading.error;
  for (const auto& [from, to] :
       {std::pair{"http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf:"}, {" .\n", "\n"}}) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at)) {
      text.replace(at, std::string_view(from).size(), to);
    }
  }
  return text;
}

// Stable IDs depend on these numbers, which are those of release 1.0.
TEST(Turtle, AnonymousNodesAreNumberedInTheOrderOfTheText) {
  EXPECT_EQ(brief(read_trig("( [] ( :u ) () ) :p [ :q [] ] . [] { [] :p '\\a', [] }")),
            R"(_:new1 <rdf:first> _:new2
_:new1 <rdf:rest> _:new3
_:new3 <rdf:first> _:new4
_:new4 <rdf:first> <e:u>
_:new4 <rdf:rest> <rdf:nil>
_:new3 <rdf:rest> _:new5
_:new5 <rdf:first> <rdf:nil>
_:new5 <rdf:rest> <rdf:nil>
_:new1 <e:p> _:new6
_:new6 <e:q> _:new7
_:new9 <e:p> _:new10
:2:45 a string has an unknown escape
)");
}

TEST(Turtle, ACommentThatIsNotUtf8IsOneRejectWhereverItStands) {
  const Reading reading = read_trig("#\xFF\n:s :p 'a' #\xFF\n@en, 'b' #\xFF\n, ( #\xFF\n) .");
  EXPECT_EQ(std::ranges::count(reading.statements, '\n'), 3);
  EXPECT_EQ(reading.reject_texts, std::vector<std::string>(4, "#\xFF"));
}

TEST(Turtle, ReifiesTriplesAndAnnotations) {
  EXPECT_EQ(brief(read_trig("<< [] :p <<( :a :b 'c' )>> >> :q :o ~ :r {| :x :y |} ~ .", true)),
            R"(_:new2 <rdf:reifies> <<( _:new1 <e:p> <<( <e:a> <e:b> "c" )>> )>>
_:new2 <e:q> <e:o>
<e:r> <rdf:reifies> <<( _:new2 <e:q> <e:o> )>>
<e:r> <e:x> <e:y>
_:new3 <rdf:reifies> <<( _:new2 <e:q> <e:o> )>>
)");
}

TEST(Turtle, TolerantReadingTakesNamesThatHaveOneMeaning) {
  for (const std::string name : {"2006–08", "100%", "AC/DC", "R&B", "$0020", "-x", "a.°.b"}) {
    EXPECT_EQ(brief(read_trig(":s :p :" + name + ".")), "<e:s> <e:p> <e:" + name + ">\n");
    EXPECT_EQ(read_trig(":s :p :" + name + " .", true).statements, "") << name;
  }
  EXPECT_EQ(read_trig(":s :p :o\u00A0.").statements, "");
}

TEST(Turtle, ABadStatementWhoseEndIsCertainIsOneReject) {
  const std::pair<std::string, std::string> statements[] = {
      {":s :p '''a .\nb''' ;\r  :é x:o .", ":4:6 a prefix is used"},
      {":s :p [ :q 1 ], :o :stray ; # no end .\n  :q 'one . two', <a .b> .", ":2:20 expected ','"},
      {":s :p :o\n:t :p :o .", ":3:1 expected ','"},
      {":s :p .", ":2:7 expected an object"},
      {":O'Neill :p :o .", ":2:3 expected a predicate"},
      {":Kell_(town) :p :o.", ":2:7 expected a predicate"},
      {":s :p \"a \"b\" c\" .", ":2:11 expected ','"},
      {":s :p :caf\xE9 .", ":2:11 invalid UTF-8"},
      {":s :p << :a :b >> {| :c :d |} .", ":2:16 expected an object"},
      {"_:a:b :p 1 .", ":2:10 a blank node label may not hold a colon"}};
  for (const auto& [text, reject] : statements) {
    const Reading reading = read_trig(text + "\n[] :p :o .");
    EXPECT_EQ(reading.statements + reading.error, "_:new1 <e:p> <e:o> .\n") << text;
    EXPECT_THAT(reading.rejects, StartsWith(reject));
    EXPECT_THAT(reading.reject_texts, ::testing::ElementsAre(text));
  }
  EXPECT_EQ(read_trig(":g { :s :p 1 2 } :g { :s :p . :t :p :o }").statements,
            "<e:t> <e:p> <e:o> .\n");
}

TEST(Turtle, WhereTheEndWouldBeAGuessTheReadingStops) {
  for (const char* text :
       {":s :p 'open .", ":s :p <open .", ":s :p [ :q :o .", ":s :p :o ] .", ":s :p '''open .",
        ":s :p '''a .\n:t :p '''b .\nc''' .", ":s :p :o\n@prefix : <x:> .", ":s :p :o BASE <x:>",
        "@prefix x <x:> .", "@prefx : <x:> .", "@base <\\a> .", ":g :h { :s :p :o . }"}) {
    EXPECT_THAT(read_trig(std::string(text) + "\n:t :p :o .\n").error,
                AllOf(StartsWith("65 input:"), HasSubstr("max_rejects does not cover")))
        << text;
  }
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
    const Reading reading = read_trig(text, true);
    EXPECT_THAT(reading.error + reading.rejects, ::testing::ContainsRegex("^(65 input)?:2:"))
        << text;
  }
  EXPECT_NE(read_bytes("<e:g> { <e:s> <e:p> <e:o> }", {.syntax = Syntax::kTurtle}).error, "");
}

}  // namespace
}  // namespace kognac::testing
