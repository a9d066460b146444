#include "stored_input.hpp"

namespace kognac::testing {
namespace {

using Compression = StoredInputs;

std::vector<std::string> in_each_compression(const std::string& text) {
  return {gzip(text), bzip2(text, 1), xz(text), zstd(text)};
}

TEST_F(Compression, ZerosMayFollowAMemberButNothingElse) {
  const std::string text = sample_text(20'000);
  for (const std::string& packed : in_each_compression(text)) {
    EXPECT_TRUE(unpack(std::string(packed).append(512, '\0').append(packed).append(4, '\0')) ==
                text + text);
    EXPECT_THAT([&] { unpack(packed + "<urn:s> <urn:p> <urn:o> .\n"); },
                fails_with(Failure::kBadData, "damaged"));
    EXPECT_THAT([&] { unpack(std::string(packed).append(kMiB, '\0').append(packed)); },
                fails_with(Failure::kBadData, "a gap of zeros"));
  }
}

TEST_F(Compression, GzipMembersMayEndAnywhereInTheBuffer) {
  const std::string tail = sample_text(20'000);
  const std::string packed_tail = gzip(tail);
  for (std::size_t size = 64 * kKiB - 70; size < 64 * kKiB; ++size) {
    const std::string head(size, 'a');
    EXPECT_TRUE(unpack(gzip(head, 0) + packed_tail) == head + tail) << size;
  }
}

TEST_F(Compression, AResumeTokenSparesDecodingWhatCameBefore) {
  const std::string text = sample_text(150'000);
  for (const std::string& member : in_each_compression(text)) {
    std::string packed = member;
    packed.append(member).append(member).append(member);
    std::string token;
    {
      InputBytes first(store(packed), pool);
      first.next_member();
      read_member(first);
      token = first.resume_token(3 * text.size() + 10);
    }
    packed[member.size() * 3 / 2] ^= 1;
    InputBytes later(store(packed), pool);
    later.next_member();
    later.skip_to(3 * text.size() + 10, token);
    EXPECT_TRUE(read_member(later) == text.substr(10));
  }
}

TEST_F(Compression, OrdinaryWindowsFitTheLeastMemory) {
  const std::string archive = tar({{"a.nt", "text"}});
  EXPECT_EQ(unpack(xz(archive, 6)), "text");
  EXPECT_EQ(unpack(zstd(archive, 23)), "text");
  EXPECT_EQ(unpack(bzip2(archive, 9)), "text");
}

TEST_F(Compression, ALargerWindowNamesMemoryThatSuffices) {
  for (const std::string& packed : {xz("text", 7), zstd("text", 24)}) {
    EXPECT_THAT([&] { unpack(packed); }, fails_with(Failure::kBadConfig, "at least 96MiB"));
    DecoderPool larger(Budget::divide(96 * kMiB, 1));
    InputBytes bytes(store(packed), larger);
    EXPECT_EQ(read_members(bytes), "text");
  }
}

TEST_F(Compression, SkippableZstdFramesMayComeFirst) {
  EXPECT_EQ(unpack(std::string("\x50\x2A\x4D\x18\2\0\0\0ab", 10) + zstd("text")), "text");
}

TEST_F(Compression, NestingHasALimit) {
  std::string packed = "text";
  for (int depth = 0; depth < 8; ++depth) packed = gzip(packed);
  EXPECT_EQ(unpack(packed), "text");
  EXPECT_THAT([&] { unpack(gzip(packed)); }, fails_with(Failure::kBadData, "more than 8 deep"));
}

TEST_F(Compression, OtherFormatsAreNamedWithAWayToUnpackThem) {
  EXPECT_THAT([&] { unpack("\x04\x22\x4D\x18...."); }, fails_with(Failure::kBadData, "lz4 -dc"));
  EXPECT_THAT([&] { unpack(gzip("7z\xBC\xAF\x27\x1C..")); }, fails_with(Failure::kBadData, "7z x"));
}

TEST_F(Compression, TheNameIsOnlyAHint) {
  EXPECT_EQ(unpack("text", "dump.nt.gz"), "text");
  EXPECT_EQ(unpack(xz("text"), "dump.nt.gz"), "text");
  EXPECT_EQ(unpack("", "dump.nt"), "");
  EXPECT_EQ(unpack(bzip2(""), "dump.nt.bz2"), "");
  EXPECT_THAT([&] { unpack("", "dump.nt.bz2"); }, fails_with(Failure::kBadData, "empty"));
}

TEST_F(Compression, PlainFilesMayBeReadSideBySide) {
  const std::string text = sample_text(3 * ContentHash::kBlock + 5);
  const InputFile input = store(text);
  InputBytes bytes(input, pool);
  ASSERT_TRUE(bytes.next_member());
  EXPECT_EQ(bytes.peek(9), text.substr(0, 9));
  ASSERT_NE(bytes.plain_file(), nullptr);
  bytes.hash_plain_bytes(ContentHash::kBlock, text.substr(ContentHash::kBlock));
  bytes.hash_plain_bytes(0, text.substr(0, ContentHash::kBlock));
  EXPECT_EQ(bytes.content_hash(), hash_file_content(input.path));

  std::string swapped = text;
  std::rotate(swapped.data(), &swapped[ContentHash::kBlock], &swapped[2 * ContentHash::kBlock]);
  EXPECT_NE(hash_file_content(store(swapped, "other").path), hash_file_content(input.path));
}

}  // namespace
}  // namespace kognac::testing
