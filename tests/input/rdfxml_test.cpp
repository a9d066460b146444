#include <gmock/gmock.h>

#include "packing/packing.hpp"
#include "reading.hpp"
#include "support/files.hpp"

namespace kognac::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

std::string about_s(const std::string& properties, const std::string& attributes = "") {
  return R"(<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="e:">)"
         "\n<r:Description r:about='e:s' " +
         attributes + ">\n" + properties + "\n</r:Description></r:RDF>";
}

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

TEST(RdfXml, NothingIsDroppedInSilence) {
  for (const char* property :
       {"text", "<e:p>text<e:C/></e:p>", "<e:p><e:C/>text</e:p>", "<e:p><e:C/><e:C/></e:p>",
        "<e:p r:resource='e:o'>text</e:p>", "<e:p r:datatype='e:d'><e:C/></e:p>",
        "<e:p r:datatype='e:d' r:resource='e:o'/>", "<p>text</p>", "<e:p q='text'/>",
        "<e:p>&undeclared;</e:p>", "<e:p>\xFC</e:p>"}) {
    EXPECT_THAT(read_bytes(about_s(property)).error, StartsWith("65 input:3:")) << property;
  }
}

TEST(RdfXml, ReadsTheEncodingThatIsDeclaredOrFound) {
  const auto declared = [](const std::string& charset) {
    return "<?xml version='1.0' encoding='" + charset + "'?>" + about_s("<e:p>Київ</e:p>");
  };
  for (const std::string& bytes :
       {from_utf8(declared("windows-1251"), "windows-1251"),
        from_utf8(declared("UTF-16"), "UTF-16"), from_utf8(declared("UTF-8"), "UTF-16"),
        "\xEF\xBB\xBF" + declared("UTF-8")}) {
    EXPECT_EQ(read_bytes(bytes).statements, "<e:s> <e:p> \"Київ\" .\n");
  }
  EXPECT_THAT(read_bytes(declared("Shift_JIS")).error, HasSubstr("charset"));
}

TEST(RdfXml, InternalEntitiesExpandAndExternalOnesAreRefused) {
  const std::string body = about_s("<e:p r:resource='&x;o'/><e:p>&x;</e:p>");
  EXPECT_EQ(read_bytes("<!DOCTYPE r [<!ENTITY x 'e:'>]>" + body).statements,
            "<e:s> <e:p> <e:o> .\n<e:s> <e:p> \"e:\" .\n");
  const TempFolder folder;
  const std::string dtd = folder.write("x.dtd", "<!ENTITY x 'e:'>");
  const std::string entity = folder.write("x.txt", "e:");
  const auto refused = AllOf(StartsWith("65 input:"), HasSubstr("never read"));
  EXPECT_THAT(read_bytes("<!DOCTYPE r SYSTEM '" + dtd + "'>" + body).error, refused);
  EXPECT_THAT(
      read_bytes("<!DOCTYPE r [<!ENTITY x SYSTEM '" + entity + "'>]>" + about_s("<e:p>&x;</e:p>"))
          .error,
      refused);
}

TEST(RdfXml, ADocumentCutAtAnyByteIsAnError) {
  const std::string xml = about_s("<e:p>é</e:p>");
  for (std::size_t size = 1; size < xml.size(); ++size) {
    EXPECT_THAT(read_bytes(xml.substr(0, size), {.syntax = Syntax::kRdfXml}).error,
                HasSubstr("truncated"))
        << size;
  }
}

}  // namespace
}  // namespace kognac::testing
