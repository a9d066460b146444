#include "documents.hpp"

namespace kognac::testing {
namespace {

const std::string kFirstDocument = rdf_document("<e:C r:about='e:1'/>");
const std::string kSecondDocument = rdf_document("<e:C r:about='e:2'/>");
const std::string kDeclaration = "<?xml version='1.0'?>";

TEST(XmlDocuments, MayBeJoinedOrWrappedUnlessStrict) {
  const std::string& one = kFirstDocument;
  const std::string& two = kSecondDocument;
  const std::string declared = kDeclaration + one + "\n" + kDeclaration + two;
  const std::string files[] = {
      one + two,
      declared,
      "\n<!-- licence -->\n" + kDeclaration + one + "<!-- a > b --><?pi?>\r\n\xEF\xBB\xBF" +
          kDeclaration + "<!DOCTYPE r [<!ENTITY e 'e:'>]>" + two + "<!-- end -->",
      "http://e/1/\r\n" + kDeclaration + one + "\r\nhttp://e/2/\r\n" + kDeclaration + two,
      "1\t" + one + "\n2\t" + two + "\n",
      "<records>\n<record>" + one + "</record><id>7</id>" + two + "</records>",
      "<records>" + declared + "</records>",
      "<OAI-PMH xmlns='o:'><date>today</date><request verb='List'/><record><metadata>" + one +
          "</metadata></record><record>" + two + "</record></OAI-PMH>",
      "<w:all xmlns:w='w:'><w:size>2</w:size>" + declared + "</w:all>",
      "<all" + kXmlPrefixes + "><e:C r:about='e:1'/>" + two + "</all>",
      rdf_document(one + two),
      rdf_document(declared)};
  for (const std::string& file : files) {
    EXPECT_EQ(graph_of(file), "<e:1> <r:type> <e:C> .\n<e:2> <r:type> <e:C> .\n") << file;
    const Reading strictly = read_bytes(file, {.strict = true});
    EXPECT_NE(strictly.error + strictly.rejects, "") << file;
  }
}

TEST(XmlDocuments, EachHasItsOwnNodeIdsUnlessTheyAreShared) {
  const std::string twice = repeat(rdf_document("<e:C r:nodeID='n'/><e:C/>"), 2);
  EXPECT_EQ(graph_of(twice),
            "_:n <r:type> <e:C> .\n_:new1 <r:type> <e:C> .\n"
            "_:n <r:type> <e:C> .\n_:new2 <r:type> <e:C> .\n");
  EXPECT_THAT(graph_of(twice, {.shared_blank_nodes = false}),
              AllOf(StartsWith("_:f"), HasSubstr("\n_:newd2xnx <r:type>")));
}

TEST(XmlDocuments, NothingPassesFromOneToTheNextButFromAnEnvelope) {
  const std::string uses_entity = about_s("<e:p>&x;</e:p>");
  EXPECT_THAT(read_bytes("<!DOCTYPE r [<!ENTITY x 'a'>]>" + uses_entity + uses_entity).error,
              StartsWith("65 input:6:"));
  EXPECT_EQ(
      graph_of("<w:all xmlns:w='w:' xml:base='http://b/'>" + rdf_document("<e:C r:about='a'/>") +
               "</w:all>" + rdf_document("<e:C r:about='a'/>")),
      "<http://b/a> <r:type> <e:C> .\n<a> <r:type> <e:C> .\n");
}

TEST(XmlDocuments, OtherTextBetweenThemStopsTheRun) {
  for (const std::string& rest : {"two words\n" + kSecondDocument, std::string("http://e/2/\n"),
                                  std::string("<e:s> <e:p> <e:o> ."), std::string("<!-- cut"),
                                  kSecondDocument.substr(0, 90), kDeclaration}) {
    EXPECT_THAT(read_bytes(kFirstDocument + rest).error, StartsWith("65 input:")) << rest;
  }
}

TEST(XmlDocuments, OneThatNeverMentionsRdfNeedsItsSyntaxNamed) {
  const std::string node = "<e:C xmlns:e='e:'><e:p>a</e:p></e:C>";
  const std::string graph = "_:new1 <r:type> <e:C> .\n_:new1 <e:p> \"a\" .\n";
  for (const std::string& file : {node, kFirstDocument + node})
    EXPECT_THAT(read_bytes(file).error,
                AllOf(HasSubstr("never mentions RDF"), HasSubstr("rdfxml")));
  EXPECT_EQ(graph_of(node, {.syntax = Syntax::kRdfXml}), graph);
  EXPECT_EQ(graph_of("<e:C" + kXmlPrefixes + "><e:p>a</e:p></e:C>"), graph);
  EXPECT_THAT(read_bytes("<Error><Code/></Error>", {.syntax = Syntax::kRdfXml}).error,
              HasSubstr("error page"));
}

TEST(XmlDocuments, AMisspeltRdfNamespaceIsNamedAsTheCause) {
  const auto error_of = [](const std::string& declaration) {
    return read_bytes("<rdf:RDF " + declaration + "/>", {.syntax = Syntax::kRdfXml}).error;
  };
  EXPECT_THAT(error_of(""), HasSubstr("prefix that is not declared"));
  EXPECT_THAT(error_of("xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns'"), HasSubstr("'#'"));
  EXPECT_THAT(error_of("xmlns:rdf='https://www.w3.org/1999/02/22-rdf-syntax-ns#'"),
              HasSubstr("not in the RDF namespace"));
}

}  // namespace
}  // namespace kognac::testing
