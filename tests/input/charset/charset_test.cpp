#include "input/charset/charset.hpp"

#include <sys/stat.h>

#include <fstream>

#include "input/charset/text_input.hpp"
#include "input/compression/stored_input.hpp"

namespace kognac::testing {
namespace {

using Charsets = StoredInputs;

TEST_F(Charsets, UnicodeIsRecognisedWithOrWithoutAMark) {
  std::string text;
  while (text.size() < 100'000) text += "<a> \"é ም 😀\" .\r\n";
  for (const char* charset : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    EXPECT_TRUE(text_to_utf8(from_utf8(text, charset), "f") == text) << charset;
    EXPECT_TRUE(text_to_utf8(from_utf8("\uFEFF" + text, charset), "f", "latin1") == text)
        << charset;
    EXPECT_EQ(text_to_utf8(from_utf8("\uFEFF", charset), "f"), "") << charset;
    EXPECT_TRUE(unpack(gzip(from_utf8(text, charset))) == text) << charset;
  }
}

TEST_F(Charsets, CodePagesAreConvertedOnlyWhenDeclared) {
  EXPECT_EQ(text_to_utf8("caf\xE9", "f"), "caf\xE9");
  EXPECT_EQ(text_to_utf8("caf\xE9", "f", "utf-8"), "caf\xE9");
  EXPECT_EQ(text_to_utf8("caf\xE9", "f", "latin-1"), "café");
  EXPECT_EQ(text_to_utf8("\xE4\xE0", "f", "windows-1251"), "да");
  EXPECT_EQ(text_to_utf8("\\\"~\x93\xFA", "f", "Shift_JIS"), "\\\"~日");
  EXPECT_EQ(text_to_utf8("a", "f", "windows-1258"), "a");  // Held back for a combining mark.

  InputFile input = store("caf\xE9");
  input.charset = "latin1";
  InputBytes bytes(input, pool);
  ASSERT_TRUE(bytes.next_member());
  EXPECT_TRUE(bytes.converted());
  EXPECT_EQ(bytes.plain_file(), nullptr);
  EXPECT_EQ(read_member(bytes), "café");
}

TEST_F(Charsets, BytesThatCannotBeConvertedAreLocated) {
  EXPECT_THAT([] { text_to_utf8("a\nb\x81", "f", "windows-1252"); },
              fails_with(Failure::kBadData, "f:2: byte 4 is not valid windows-1252"));
  EXPECT_THAT([] { text_to_utf8(from_utf8("a\n\nb", "UTF-16LE") + "c", "f"); },
              fails_with(Failure::kBadData, "f:3: the file is truncated"));
}

TEST_F(Charsets, NamesThatWouldDropOrGuessAreUnknown) {
  EXPECT_TRUE(is_known_charset("UTF-16"));
  EXPECT_FALSE(is_known_charset(""));
  EXPECT_FALSE(is_known_charset("latin1//IGNORE"));
  EXPECT_FALSE(is_known_charset("klingon"));
}

TEST_F(Charsets, ALineIsGivenAsSoonAsItArrives) {
  for (const char* charset : {"UTF-8", "UTF-16LE"}) {
    const fs::path pipe = folder / charset;
    ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
    const auto text = open_text(pipe);
    std::ofstream writer(pipe);
    writer << from_utf8("5\n", charset) << std::flush;
    std::string line(100, '\0');
    line.resize(text->read_some(line));
    ASSERT_EQ(line, "5\n");
    writer.close();
    EXPECT_EQ(text->read_some(line), 0U);
  }
}

}  // namespace
}  // namespace kognac::testing
