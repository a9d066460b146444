#include <fmt/core.h>

#include "documents.hpp"

namespace kognac::testing {
namespace {

TEST(RdfXml, APropertyAttributeKeepsItsSpacesAndLanguage) {
  EXPECT_EQ(read_bytes(about_s("", "e:p=' a  &amp;&#10;' xml:lang='EN-gb'")).statements,
            "<e:s> <e:p> \" a  &\\n\"@en-gb .\n");
}

TEST(RdfXml, ARelativeIriIsKeptUnlessThereIsABase) {
  const std::string xml =
      about_s("<e:p r:resource='../a b?.'/><e:p><r:Description r:ID='i'/></e:p>");
  EXPECT_EQ(read_bytes(xml).statements, "<e:s> <e:p> <../a\\u0020b?.> .\n<e:s> <e:p> <#i> .\n");
  EXPECT_EQ(read_bytes(xml, {.base = "http://e?q#f"}).statements,
            "<e:s> <e:p> <http://e/a\\u0020b?.> .\n<e:s> <e:p> <http://e?q#i> .\n");
}

TEST(RdfXml, NodeIdsBecomeValidLabelsThatMeetNoMadeUpOne) {
  EXPECT_EQ(
      read_bytes(
          about_s("<e:p r:nodeID='genid1'/><e:p r:nodeID='a.'/><e:p r:parseType='Resource'/>"))
          .statements,
      "<e:s> <e:p> _:genid1 .\n<e:s> <e:p> _:newxa.x .\n<e:s> <e:p> _:new1 .\n");
}

TEST(RdfXml, AnXmlLiteralIsCanonicalXml) {
  EXPECT_THAT(
      read_bytes(about_s("<e:p r:parseType='Literal'> <e:b z='&lt;' a='1'><e:i/><!--c--><?p "
                         "i?></e:b>&gt;</e:p>"))
          .statements,
      HasSubstr(
          R"(" <e:b xmlns:e=\"e:\" a=\"1\" z=\"&lt;\"><e:i></e:i><!--c--><?p i?></e:b>&gt;"^^)"));
}

TEST(RdfXml, AFlawInATermRejectsItsStatement) {
  const Reading reading = read_bytes(about_s("<e:p xml:lang='en_US'>a</e:p>\n<e:p>b</e:p>"));
  EXPECT_EQ(reading.statements, "<e:s> <e:p> \"b\" .\n");
  EXPECT_EQ(reading.rejects, ":3:24 a language tag is malformed\n");
}

TEST(RdfXml, EachAsciiCharacterIsSpelledAsInNTriples) {
  std::string properties;
  std::string lines;
  for (unsigned code = '\t'; code < 0x80; ++code) {
    if (code < ' ' && code != '\t' && code != '\n' && code != '\r') continue;
    const std::string padding(code % 40, 'x');
    properties += fmt::format("<e:p r:datatype='e:{0}&#{1};'>&#{1};{0}</e:p>", padding, code);
    lines += fmt::format("<e:s> <e:p> \"\\u{1:04X}{0}\"^^<e:{0}\\u{1:04X}> .\n", padding, code);
  }
  EXPECT_EQ(graph_of(about_s(properties)), graph_of(lines));
}

TEST(RdfXml, UnlabelledNodesAreNumberedAsInTheFirstRelease) {
  EXPECT_EQ(graph_of(about_s("<e:p r:parseType='Collection'><r:Description><e:q e:a='1'/>"
                             "</r:Description><e:C/></e:p><e:p><e:D/></e:p>")),
            "_:new2 <r:first> _:new1 .\n_:new3 <e:a> \"1\" .\n_:new1 <e:q> _:new3 .\n"
            "_:new5 <r:first> _:new4 .\n_:new2 <r:rest> _:new5 .\n_:new4 <r:type> <e:C> .\n"
            "_:new5 <r:rest> <r:nil> .\n<e:s> <e:p> _:new2 .\n"
            "_:new6 <r:type> <e:D> .\n<e:s> <e:p> _:new6 .\n");
  EXPECT_THAT(
      graph_of(about_s("<e:p><e:C/></e:p>", "r:bagID='b' r:value='v' e:a='w'")),
      AllOf(HasSubstr("<#b> <r:_1> _:new1 ."), HasSubstr("_:new1 <r:object> \"w\" ."),
            HasSubstr("_:new2 <r:object> \"v\" ."), HasSubstr("_:new4 <r:object> _:new3 .")));
}

TEST(RdfXml, InvalidNamesWithOneMeaningAreReadUnlessStrict) {
  const std::pair<std::string, std::string> properties[] = {
      {"<e:p r:nodeID='7'/>", "<e:p> _:7 ."},
      {"<e:p r:nodeID='a b'/>", "<e:p> _:newh612062 ."},
      {"<e:p><r:Description r:ID='1/2'/></e:p>", "<e:p> <#1/2> ."},
      {"<e:1st>a</e:1st>", "<e:1st> \"a\" ."},
      {"<e:a:b>a</e:a:b>", "<e:a:b> \"a\" ."},
      {"<e:p e:2nd='a'/>", "<e:2nd> \"a\" ."},
      {"<e:p nodeID='n'/>", "<e:p> _:n ."},
      {"<e:p xml:lang='DE' r:datatype='http://www.w3.org/1999/02/22-rdf-syntax-ns#langString'/>",
       "<e:p> \"\"@de ."}};
  for (const auto& [property, read] : properties) {
    EXPECT_THAT(graph_of(about_s(property)), HasSubstr(read));
    const Reading strictly = read_bytes(about_s(property), {.strict = true});
    EXPECT_EQ(strictly.statements + strictly.error, "") << property;
    EXPECT_THAT(strictly.rejects, StartsWith(":3:")) << property;
  }
}

TEST(RdfXml, Rdf12NeedsItsVersionOnlyWhereTheTextMeantSomethingElseBefore) {
  const std::string its = "xmlns:i='http://www.w3.org/2005/11/its' i:dir='rtl' xml:lang='ar'";
  EXPECT_EQ(graph_of(about_s("<e:p>a</e:p>", its + " r:version='1.2'")),
            "<e:s> <e:p> \"a\"@ar--rtl .\n");
  EXPECT_THAT(graph_of(about_s("", its)), HasSubstr("itsdir> \"rtl\"@ar ."));
  EXPECT_EQ(graph_of(about_s("", "r:version='0.3'")), "<e:s> <r:version> \"0.3\" .\n");
  EXPECT_EQ(graph_of(about_s("<e:p r:parseType='Triple' r:annotationNodeID='n'><e:C/></e:p>")),
            "<e:s> <e:p> <<( _:new1 <r:type> <e:C> )>> .\n"
            "_:n <r:reifies> <<( <e:s> <e:p> <<( _:new1 <r:type> <e:C> )>> )>> .\n");
}

const std::string kSoundNode = "<e:C r:about='e:sound'/>";

TEST(RdfXml, ABreachOfTheGrammarCostsItsTopLevelElementAsOneReject) {
  for (const std::string property :
       {"text", "<e:p>text<e:C/></e:p>", "<e:p><e:C/>text</e:p>", "<e:p><e:C/><e:C/></e:p>",
        "<e:p r:resource='e:o'>text</e:p>", "<e:p r:datatype='e:d'><e:C/></e:p>",
        "<e:p r:datatype='e:d' r:resource='e:o'/>", "<p>text</p>", "<e:p q='text'/>", "<x:p/>",
        "<e:p r:parseType='Literal'><a><x:b/></a></e:p>", "<e:p r:parseType='Triple'/>",
        "<e:p r:parseType='Triple'><e:C e:a='1'/></e:p>", "<e:p><e:C r:resource='e:o'/></e:p>",
        "<r:Description/>", "<e:p><r:RDF/></e:p>", "<e:p r:about='e:o'/>"}) {
    const std::string element =
        "<e:C r:about='e:s'>\n<e:a>1</e:a><e:b xml:lang='_'/>\n" + property + "<e:c>é</e:c></e:C>";
    const Reading reading = read_bytes(rdf_document(fmt::format("{0}{1}{0}", kSoundNode, element)));
    EXPECT_EQ(reading.error, "");
    EXPECT_EQ(reading.statements, read_bytes(rdf_document(kSoundNode + kSoundNode)).statements);
    EXPECT_THAT(reading.rejects, StartsWith(":3:")) << property;
    EXPECT_THAT(reading.reject_texts, ::testing::ElementsAre(element));
  }
}

TEST(RdfXml, ARejectNamesThePlaceOfItsCause) {
  EXPECT_EQ(read_bytes(about_s("<e:p>é</e:p> <p/>")).rejects,
            ":3:14 an element has no namespace\n");
  EXPECT_THAT(read_bytes(about_s("<e:p/>\r\r  stray\r")).rejects, StartsWith(":5:3 text stands"));
  const Reading between = read_bytes(rdf_document(kSoundNode + "\n a &amp; b\n" + kSoundNode));
  EXPECT_EQ(between.rejects, ":2:2 text stands between top-level elements\n");
  EXPECT_THAT(between.reject_texts, ::testing::ElementsAre("a & b"));
}

TEST(RdfXml, AnElementLargerThanAnyBufferIsKeptOrRejectedWhole) {
  const std::string text(300 * kKiB, 'x');
  const std::string properties = repeat("<e:p>some text</e:p>", 6000) + "<e:q>" + text + "</e:q>";
  EXPECT_TRUE(graph_of(about_s(properties)) ==
              repeat("<e:s> <e:p> \"some text\" .\n", 6000) + "<e:s> <e:q> \"" + text + "\" .\n");
  const Reading rejected = read_bytes(about_s(properties + "<p/>") + rdf_document(kSoundNode));
  EXPECT_EQ(rejected.statements, read_bytes(rdf_document(kSoundNode)).statements);
  EXPECT_THAT(rejected.reject_texts, ::testing::ElementsAre(AllOf(StartsWith("<r:Description"),
                                                                  EndsWith(" more bytes]"))));
}

}  // namespace
}  // namespace kognac::testing
