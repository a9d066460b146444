#include <fmt/core.h>

#include <random>

#include "documents.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

/// Random documents beside what they must be read as, with markup hidden in every kind of text.
struct RandomXml {
  explicit RandomXml(unsigned seed) : random(seed) {
    while (xml.size() < 150 * kKiB) add_document();
  }

  void add_document() {
    const char* charset = std::array{"UTF-8", "GB18030", "EUC-JP"}[random() % 3];
    std::string nodes;
    for (std::size_t count = random() % 100; count > 0; --count) nodes += node();
    xml += from_utf8(fmt::format("key\r\n<?xml version='1.0' encoding='{}'?>"
                                 "<!DOCTYPE r [<!ENTITY x '中&lt;'>]>{}{}",
                                 charset, rdf_document(nodes), std::string(random() % 9, '\n')),
                     charset);
  }

  std::string node() {
    static const std::pair<std::string_view, std::string_view> kTexts[] = {
        {"plain", "plain"},
        {"中文", "中文"},
        {"\r\n", "\\n"},
        {"\r ", "\\n "},
        {"&x;", "中<"},
        {"&#x5C;", "\\\\"},
        {"]] >", "]] >"},
        {"<!-- </r:RDF> -->", ""},
        {"<![CDATA[</r:RDF><?xml version='1.0' encoding='KOI8-R'?>]]>",
         "</r:RDF><?xml version='1.0' encoding='KOI8-R'?>"}};
    std::string written;
    std::string spelled;
    for (std::size_t count = random() % 12; count > 0; --count) {
      const auto& [text, meaning] = kTexts[random() % std::size(kTexts)];
      written += text;
      spelled += meaning;
    }
    const bool is_sound = random() % 10 != 0;
    std::string element = fmt::format("<r:Description e:文='>\n中'><e:p>{}</e:p>{}</r:Description>",
                                      written, is_sound ? "" : "<unbound:p/>");
    ++nodes_so_far;
    rejects += is_sound ? 0 : 1;
    if (is_sound) {
      graph += fmt::format("_:new{0} <e:文> \"> 中\" .\n_:new{0} <e:p> \"{1}\" .\n", nodes_so_far,
                           spelled);
    }
    return element;
  }

  std::mt19937 random;
  std::string xml;
  std::string graph;
  std::size_t rejects = 0;
  std::size_t nodes_so_far = 0;
};

TEST(ThreadedRdfXml, NoBufferBoundaryThreadOrInterruptionChangesWhatIsRead) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    RandomXml sample(seed);
    const Reading whole = read_bytes(sample.xml);
    ASSERT_EQ(whole.error, "");
    EXPECT_TRUE(whole.statements == sample.graph);
    EXPECT_EQ(whole.reject_texts.size(), sample.rejects);

    // A longer first key moves every boundary, and no position.
    const std::string moved = gzip(std::string(1 + sample.random() % 2000, 'k') + sample.xml);
    HowToRead how{.batch_text = 256 + sample.random() % 4000, .threads = 3};
    const Reading divided = read_bytes(moved, how);
    EXPECT_TRUE(divided.statements == sample.graph);
    EXPECT_EQ(divided.rejects, whole.rejects);
    EXPECT_THAT(divided.reject_texts, ::testing::UnorderedElementsAreArray(whole.reject_texts));

    std::string left;
    for (std::size_t i = 0; i < divided.pieces.size(); ++i) {
      if (i % 2 == 0 && sample.random() % 2 == 0) {
        how.done.push_back(divided.pieces[i].range);
      } else {
        left += divided.pieces[i].statements;
      }
    }
    how.batch_text = 1024;
    std::string resumed;
    for (const Piece& piece : read_bytes(moved, how).pieces) resumed += piece.statements;
    EXPECT_TRUE(resumed == left);
  }
}

TEST(Xml, TheEndOfAReadMayFallAnywhereInALongToken) {
  const std::string wide = repeat("ስ𝄞", 300);
  const std::string name = "e:" + repeat("ስም", 300);
  const std::string doctype = "<!ENTITY w '" + wide + "'>]>";
  const std::string properties = fmt::format(
      "<{0} {0}='{1}'></{0}><e:p r:parseType='Literal'>{1}<![CDATA[{1}]]><!--{1}--><?p "
      "{1}?>&w;</e:p>",
      name, wide);
  const std::string graph = graph_of("<!DOCTYPE r [" + doctype + about_s(properties));
  for (std::size_t shift = 1; shift < 4000; shift += 53) {
    EXPECT_TRUE(graph_of("<!DOCTYPE r [" + std::string(shift, ' ') + doctype +
                         about_s(properties)) == graph)
        << shift;
  }
}

}  // namespace
}  // namespace kognac::testing
