#include <sys/stat.h>

#include <fstream>
#include <thread>

#include "stored_input.hpp"

namespace kognac::testing {
namespace {

using ::testing::AnyOf;
using ::testing::HasSubstr;

class EveryContainer : public StoredInputs, public ::testing::WithParamInterface<Packing> {
 protected:
  // The text, or the message of the refusal.
  std::string outcome_of(std::string_view stored, const std::string& name) {
    try {
      return unpack(stored, name);
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), HasSubstr(name));
      return fmt::format("exit {}: {}", static_cast<int>(error.failure()), error.what());
    }
  }

  const std::vector<std::string> small{sample_text(100, 1), sample_text(60, 2)};
};

TEST_P(EveryContainer, GivesAllMembersInPiecesOfAnySize) {
  const std::vector<std::string> texts{sample_text(250'000), "", "x\n", sample_text(40'000, 1)};
  const InputFile input = store(GetParam().pack(texts));
  for (const std::size_t piece_size : {7, 4096, 1'000'000}) {
    InputBytes bytes(input, pool);
    EXPECT_TRUE(read_members(bytes, piece_size) == texts[0] + texts[2] + texts[3]);
    EXPECT_EQ(bytes.account().headroom(), DecoderPool::Account(pool).headroom());
    EXPECT_EQ(bytes.content_hash(), hash_file_content(input.path));
    EXPECT_EQ(bytes.stored_bytes(), fs::file_size(input.path));
  }
}

TEST_P(EveryContainer, ComesThroughAPipeInDribs) {
  const std::vector<std::string> texts{sample_text(30'000), sample_text(30'000, 1)};
  const std::string packed = GetParam().pack(texts);
  const fs::path pipe = folder / "pipe";
  ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
  InputBytes bytes({pipe, "pipe", Syntax::kNTriples}, pool);
  const std::jthread writer([&] {
    std::ofstream stream(pipe);
    for (std::size_t start = 0; start < packed.size(); start += 13) {
      stream << packed.substr(start, 13) << std::flush;
    }
  });
  EXPECT_TRUE(read_members(bytes) == texts[0] + texts[1]);
  EXPECT_EQ(bytes.content_hash(), hash_file_content(store(packed).path));
}

TEST_P(EveryContainer, CutAtAnyByteFailsOrGivesWholeMembers) {
  const std::string packed = GetParam().pack(small);
  // Until the zeros after its first name, a tar is a bare word, which no syntax accepts.
  const std::size_t shortest = GetParam().name == "tar" ? 9 : 0;
  for (std::size_t size = shortest; size < packed.size(); ++size) {
    EXPECT_THAT(
        outcome_of(packed.substr(0, size), "dump.gz"),
        AnyOf(::testing::ContainsRegex("^exit 65: .*truncated"), small[0], small[0] + small[1]))
        << "cut to " << size;
  }
}

TEST_P(EveryContainer, AFlippedBitFailsOrChangesNothing) {
  if (GetParam().name == "tar") GTEST_SKIP() << "tar has no checksum of its members' bytes";
  const std::string packed = GetParam().pack(small);
  for (std::size_t offset = 0; offset < packed.size(); ++offset) {
    std::string flipped = packed;
    flipped[offset] = static_cast<char>(flipped[offset] ^ (1U << (offset % 8)));
    // A flipped window size may ask for more memory than there is.
    ASSERT_THAT(outcome_of(flipped, "dump.gz"),
                AnyOf(::testing::ContainsRegex("^exit (65|78)"), small[0] + small[1]))
        << "flipped at " << offset;
  }
}

TEST_P(EveryContainer, DamageInALargeFileFails) {
  const std::string packed = GetParam().pack({sample_text(300'000)});
  for (const std::size_t size : {packed.size() / 3, packed.size() / 2}) {
    EXPECT_THAT([&] { unpack(packed.substr(0, size)); },
                fails_with(Failure::kBadData, "truncated"));
  }
  std::string flipped = packed;
  flipped[GetParam().name == "tar" ? 2 : packed.size() / 2] ^= 1;
  EXPECT_THAT([&] { unpack(flipped); }, fails_with(Failure::kBadData, "download it again"));
}

TEST_P(EveryContainer, SkipsToWhereAnEarlierReaderWas) {
  const InputFile input = store(
      GetParam().pack({sample_text(250'000), sample_text(150'000, 1), sample_text(150'000, 2)}));
  InputBytes first(input, pool);
  ASSERT_TRUE(first.next_member());
  const std::string text = read_member(first);
  const std::vector<std::size_t> offsets{5, text.size() / 2, text.size() - 9, text.size()};
  std::vector<std::string> tokens(offsets.size());
  std::ranges::transform(offsets, tokens.begin(), [&](auto at) { return first.resume_token(at); });
  while (first.next_member()) {
  }

  for (std::size_t index = 0; index < offsets.size(); ++index) {
    InputBytes later(input, pool);
    ASSERT_TRUE(later.next_member());
    later.skip_to(offsets[index], tokens[index]);
    EXPECT_EQ(later.offset(), offsets[index]);
    EXPECT_TRUE(read_member(later) == text.substr(offsets[index]));
    EXPECT_EQ(later.content_hash(), hash_file_content(input.path));
  }
}

INSTANTIATE_TEST_SUITE_P(Containers, EveryContainer, ::testing::ValuesIn(all_packings()),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace kognac::testing
