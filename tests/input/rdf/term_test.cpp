#include "input/rdf/term.hpp"

#include <gtest/gtest.h>

#include "input/rdf/iri.hpp"

namespace kognac {
namespace {

TEST(CanonicalTerm, GivesEverySpellingOneForm) {
  const std::pair<std::string, std::string> spellings[] = {
      {"http://e/a", "<http://e/a>"},
      {" <http://e/\\u00e9>\r\n", "<http://e/é>"},
      {"<a b|\\u003e>", R"(<a\u0020b\u007C\u003E>)"},
      {R"("\u0041\'\u000a\U0001F600\uD83D\uDE00")", R"("A'\n😀😀")"},
      {"\"\t\x7F\xEF\xBF\xBF\xEF\xBF\xBD\"", "\"\\t\\u007F\\uFFFF\xEF\xBF\xBD\""},
      {R"("a" @EN-gb--rtl)", R"("a"@en-gb--rtl)"},
      {R"("a"@zh-classical)", R"("a"@zh-classical)"},
      {R"("a" ^^ <http://www.w3.org/2001/XMLSchema#\u0073tring>)", R"("a")"},
      {R"("01"^^<e:\u0069nt>)", R"("01"^^<e:int>)"},
      {"_:a.b", "_:a.b"},
      {R"(<<(_:s<e:p><<(<e:s>  <e:p>"o"^^<http://www.w3.org/2001/XMLSchema#string>)>>)>>)",
       R"(<<( _:s <e:p> <<( <e:s> <e:p> "o" )>> )>>)"},
  };
  for (const auto& [written, canonical] : spellings) {
    EXPECT_EQ(canonical_term(written), canonical) << written;
    EXPECT_EQ(canonical_term(canonical), canonical);
  }
}

TEST(CanonicalTerm, RefusesWhatIsNoTerm) {
  for (const char* text :
       {"", " ", "<a", "<a> <b>", "a>b", "\"a", "\"a\nb\"", "\"a\"@", "\"a\"@en--up", "\"a\"^^b",
        "\"\xFF\"", R"("\uD800")", R"("\U00110000")", R"("\x")", R"(<\n>)", "_:", "_:a.",
        "<<( <a> <b> )>>", "<< <a> <b> <c> >>"}) {
    EXPECT_EQ(canonical_term(text), std::nullopt) << text;
  }
}

TEST(SplitTerm, DecodesEachPart) {
  const TermParts tagged = split_term(R"("a\"\u0000"@ar-eg--rtl)");
  EXPECT_EQ(tagged.kind, TermKind::kLiteral);
  EXPECT_EQ(tagged.value, std::string("a\"\0", 3));
  EXPECT_EQ(tagged.language, "ar-eg");
  EXPECT_EQ(tagged.direction, "rtl");
  EXPECT_EQ(split_term(R"("@x"^^<e:\u0022>)").datatype, "e:\"");
  EXPECT_EQ(split_term(R"(<a\u0020b>)").value, "a b");
  EXPECT_EQ(split_term("_:b").value, "b");
  EXPECT_EQ(split_term("<<( <a> <b> <c> )>>").kind, TermKind::kTriple);
}

TEST(ResolveIri, FollowsRfc3986) {
  const std::pair<const char*, const char*> examples[] = {{"g", "http://a/b/c/g"},
                                                          {"//g", "http://g"},
                                                          {"?y", "http://a/b/c/d;p?y"},
                                                          {"", "http://a/b/c/d;p?q"},
                                                          {"#s", "http://a/b/c/d;p?q#s"},
                                                          {"..", "http://a/b/"},
                                                          {"../../../g", "http://a/g"},
                                                          {"/./g/.", "http://a/g/"},
                                                          {"g?y/../x", "http://a/b/c/g?y/../x"},
                                                          {"g:h/../i", "g:h/../i"}};
  for (const auto& [reference, resolved] : examples) {
    EXPECT_EQ(resolve_iri("http://a/b/c/d;p?q#f", reference), resolved);
  }
  EXPECT_EQ(resolve_iri("http://a", "g"), "http://a/g");
  EXPECT_EQ(resolve_iri("", "../g"), "../g");
}

}  // namespace
}  // namespace kognac
