#include <array>

#include "input/compression/inflater.hpp"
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

TEST_F(Compression, AGzipMemberIsResumedFromASavedWindowAndStillChecked) {
  Budget budget = Budget::divide(64 * kMiB, 1);
  budget.batch_text = 256;
  DecoderPool often(budget);
  const std::string text = sample_text(900'000);
  const auto read_from = [&](const std::string& packed, std::size_t offset) {
    InputFile input = store(packed);
    input.reading.checkpoints = folder / "checkpoints";
    InputBytes bytes(input, often);
    bytes.next_member();
    bytes.skip_to(offset, {});
    std::string rest = read_member(bytes, 9000);
    EXPECT_EQ(bytes.content_hash(), hash_file_content(input.path));
    return rest;
  };
  for (const int level : {0, 1, 9}) {
    fs::remove(folder / "checkpoints");
    std::string packed = gzip(text, level);
    EXPECT_TRUE(read_from(packed, 0) == text);
    for (std::size_t offset = 1; offset < text.size(); offset += 170'001) {
      EXPECT_TRUE(read_from(packed, offset) == text.substr(offset)) << offset;
    }

    packed[packed.size() / 3] ^= 1;  // What came before is not unpacked again.
    EXPECT_TRUE(read_from(packed, 880'000) == text.substr(880'000));
    std::string bad_checksum = packed;
    bad_checksum[packed.size() - 6] ^= 1;
    EXPECT_THAT([&] { read_from(bad_checksum, 880'000); },
                fails_with(Failure::kBadData, "wrong checksum"));

    std::string saved = read_file(folder / "checkpoints");
    for (std::size_t at = 100; at < saved.size(); at += 20'000) saved[at] ^= 1;
    folder.write("checkpoints", saved + "torn");
    EXPECT_TRUE(read_from(gzip(text, level), 880'000) == text.substr(880'000));
  }
}

// So a run may be resumed by a build with the other library.
TEST(Inflaters, EachGoesOnWhereTheOtherStopped) {
  const std::string text = sample_text(600'000);
  const std::string packed = gzip(text, 1);
  const std::array inflaters{make_zlib_inflater(), make_fastest_inflater()};
  std::size_t offset = packed.find("dump.nt") + 10;
  std::size_t stops = 0;
  std::string unpacked;
  inflaters[0]->start({}, {});
  for (Inflater::Step step; step.stop != Inflater::Stop::kDataEnd;) {
    std::array<char, 5000> piece;
    step = inflaters[stops % 2]->inflate(std::string_view(packed).substr(offset, 777), piece, true);
    ASSERT_EQ(step.error, nullptr);
    ASSERT_LE(offset += step.consumed, packed.size());
    unpacked.append(piece.data(), step.produced);
    if (step.stop != Inflater::Stop::kBlockEnd) continue;
    offset -= step.pending.count / 8;
    const unsigned bits = step.pending.count % 8;
    inflaters[++stops % 2]->start(
        {step.pending.value % (1U << bits), bits},
        std::string_view(unpacked).substr(unpacked.size() - std::min(unpacked.size(), 32 * kKiB)));
  }
  EXPECT_GE(stops, 3U);
  EXPECT_TRUE(unpacked == text);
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
