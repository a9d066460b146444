#include "documents.hpp"
#include "support/files.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

std::string declaration(const std::string& charset) {
  return "<?xml version='1.0' encoding='" + charset + "'?>";
}

TEST(Xml, ReadsTheEncodingThatIsDeclaredOrFound) {
  const std::string body = about_s("<e:p>Киев</e:p>");
  std::string all;
  for (const char* charset : {"windows-1251", "GBK", "UTF-8", "Shift_JIS", "ISO-2022-JP", "KOI8-R"})
    all += from_utf8(declaration(charset) + body, charset);
  EXPECT_EQ(graph_of(all), repeat("<e:s> <e:p> \"Киев\" .\n", 6));
  for (const std::string& bytes : {from_utf8(declaration("UTF-16") + body, "UTF-16"),
                                   from_utf8(declaration("UTF-8") + body, "UTF-16"),
                                   "\xEF\xBB\xBF" + declaration("UTF-8") + body}) {
    EXPECT_EQ(graph_of(bytes), "<e:s> <e:p> \"Киев\" .\n");
  }
  EXPECT_EQ(graph_of(declaration("windows-1258") + about_s("<e:p>a\xEC</e:p>")),
            "<e:s> <e:p> \"a\u0301\" .\n");
}

TEST(Xml, TheAdviceOnAWrongEncodingWorks) {
  const std::string body = about_s("<e:p>é</e:p>");
  for (const char* charset : {"UTF-16", "US-ASCII", "no-such"}) {
    const std::string xml = declaration(charset) + body;
    EXPECT_THAT(read_bytes(xml).error, AllOf(HasSubstr(charset), HasSubstr("charset setting")));
    EXPECT_EQ(graph_of(xml, {.charset = "utf-8"}), "<e:s> <e:p> \"é\" .\n");
  }
  const std::string latin = from_utf8(body, "latin1");
  EXPECT_THAT(read_bytes(latin).error, StartsWith("65 input:3:6: invalid UTF-8"));
  EXPECT_EQ(graph_of(latin, {.charset = "latin1"}), "<e:s> <e:p> \"é\" .\n");
}

TEST(Xml, LineEndsBecomeLineFeedsEverywhere) {
  EXPECT_EQ(graph_of(about_s("<e:p>a\r\nb\r<![CDATA[c\r\n]]>&#13;</e:p>")),
            "<e:s> <e:p> \"a\\nb\\nc\\n\\r\" .\n");
}

TEST(Xml, WhatIsNotWellFormedStopsTheRun) {
  for (const char* property :
       {"<e:p>&undeclared;</e:p>", "<e:p>a & b</e:p>", "<e:p></e:q>", "<e:p>\x01</e:p>",
        "<e:p e:a='1' e:a='2'/>", "<?xml version='1.0'?>"}) {
    EXPECT_THAT(read_bytes(about_s(property)).error,
                AllOf(StartsWith("65 input:3:"), ::testing::Not(HasSubstr("truncated"))));
  }
}

TEST(Xml, InternalEntitiesExpandAndExternalOnesAreRefused) {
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
  EXPECT_THAT(read_bytes("<!DOCTYPE r [<!ENTITY % p SYSTEM '" + dtd + "'>%p;]>" + body).error,
              refused);
  EXPECT_THAT(
      read_bytes("<!DOCTYPE r [<!ENTITY % p SYSTEM '" + dtd + "'><!ENTITY x '%p;'>]>" + body).error,
      StartsWith("65 input:"));
  EXPECT_EQ(graph_of("<!DOCTYPE r SYSTEM '" + dtd + "'>" + about_s("<e:p/>")),
            "<e:s> <e:p> \"\" .\n");
}

TEST(Xml, EntitiesMayHoldElementsAndAttributesMayHaveDefaults) {
  EXPECT_EQ(graph_of("<!DOCTYPE r [<!-- it's --><!ENTITY p '<e:p>&amp;</e:p>'><!ENTITY p 'later'>"
                     "<!ATTLIST e:q r:resource CDATA 'e:o'>]>" +
                     about_s("&p;<e:q/>&p;")),
            "<e:s> <e:p> \"&\" .\n<e:s> <e:q> <e:o> .\n<e:s> <e:p> \"&\" .\n");
}

TEST(Xml, EntitiesCannotExplodeOrChainWithoutEnd) {
  for (const char* use : {"<e:p e:q='&last;'/>", "<e:p>&last;</e:p>"}) {
    const auto error_of = [use](int count, std::size_t copies, const std::string& first) {
      std::string xml = "<!DOCTYPE e [<!ENTITY e0 '" + first + "'>";
      for (int i = 1; i <= count; ++i) {
        xml += "<!ENTITY " + (i == count ? "last" : "e" + std::to_string(i)) + " '" +
               repeat("&e" + std::to_string(i - 1) + ";", copies) + "'>";
      }
      return read_bytes(xml + "]>" + about_s(use), {.longest_term = 100 * kKiB}).error;
    };
    EXPECT_THAT(error_of(12, 10, "text"), HasSubstr("limit of 100 times"));
    EXPECT_THAT(error_of(12, 10, ""), HasSubstr("limit of 100 times"));
    EXPECT_THAT(error_of(5000, 1, "text"), HasSubstr("more entities"));
    EXPECT_THAT(error_of(4000, 1, "text"), HasSubstr("nest"));
    EXPECT_THAT(error_of(2, 1, "&last;"), HasSubstr("refers to itself"));
    EXPECT_EQ(error_of(500, 1, "text"), "");
  }
}

TEST(Xml, ATagCannotHaveAttributesWithoutEnd) {
  std::string attributes;
  for (int i = 0; i < 30'000; ++i) attributes += " e:a" + std::to_string(i) + "=''";
  EXPECT_THAT(read_bytes(about_s("", attributes)).error, HasSubstr("limit of 10,000"));
}

TEST(Xml, ADocumentCutAtAnyByteIsAnError) {
  const std::string xml = about_s("<e:p>é</e:p>");
  for (std::size_t size = 1; size < xml.size(); ++size) {
    EXPECT_THAT(read_bytes(xml.substr(0, size), {.syntax = Syntax::kRdfXml}).error,
                HasSubstr("truncated"))
        << size;
  }
}

}  // namespace
}  // namespace kognac::testing
