#include "input/compression/stored_input.hpp"

namespace kognac::testing {
namespace {

using Archives = StoredInputs;
using ::testing::ElementsAre;

TEST_F(Archives, MembersAreNamedAndDescribedAndSkipsListed) {
  const std::string inner = zip({{"b.nt.gz", gzip(from_utf8("b\n", "UTF-16LE"))}, {"README", "r"}});
  InputBytes bytes(store(zstd(tar({{"./d/", ""},
                                   {"./d/ü.nt", "a\n"},
                                   {"./d/._a.nt", "x"},
                                   {"latest@", "d"},
                                   {"more.zip", inner},
                                   {"__MACOSX/a.nt", "x"}}))),
                   pool);
  std::vector<std::string> seen;
  while (bytes.next_member()) {
    EXPECT_EQ(bytes.plain_file(), nullptr);
    seen.push_back(bytes.member_name() + " | " + bytes.description() + " | " + read_member(bytes));
  }
  EXPECT_THAT(seen, ElementsAre("./d/ü.nt | tar, zstd | a\n",
                                "more.zip/b.nt.gz | UTF-16LE, gzip, zip, tar, zstd | b\n"));
  EXPECT_THAT(bytes.skipped_members(),
              ElementsAre("./d/._a.nt (hidden)", "more.zip/README (documentation)",
                          "__MACOSX/a.nt (hidden)", "latest (link)"));
}

TEST_F(Archives, AMemberMayBeLeftUnread) {
  const Members members{{"a", sample_text(200'000)}, {"b", "second"}};
  for (const std::string& packed : {tar(members), zip(members)}) {
    InputBytes bytes(store(packed), pool);
    ASSERT_TRUE(bytes.next_member());
    EXPECT_EQ(read_members(bytes), "second");
  }
}

TEST_F(Archives, ATarsFirstNameIsNoMagicNumber) { EXPECT_EQ(unpack(tar({{"BZh9.nt", "1"}})), "1"); }

TEST_F(Archives, JoinedTarsAreReadToTheEnd) {
  EXPECT_EQ(unpack(tar({{"a", "1"}}) + tar({{"b", "2"}})), "12");
}

TEST_F(Archives, JoinedZipsAreRefusedNotHalfRead) {
  EXPECT_THAT(
      [&] {
        unpack(zip({{"a", "1"}}) + zip({{"b", "2"}}));
      },
      fails_with(Failure::kBadData, "damaged"));
}

TEST_F(Archives, ATarCutBetweenMembersIsTruncated) {
  EXPECT_THAT(
      [&] {
        unpack(tar({{"a", "1"}, {"b", "2"}}).substr(0, 1024));
      },
      fails_with(Failure::kBadData, "truncated"));
}

TEST_F(Archives, AZipMemberWithADamagedHeaderIsMissed) {
  std::string packed = zip({{"a", "1"}, {"b", "2"}});
  packed[packed.rfind("PK\3\4")] = 'X';
  EXPECT_THAT([&] { unpack(packed); },
              fails_with(Failure::kBadData, "not where the directory says"));
}

TEST_F(Archives, DamageWithinAMemberNamesIt) {
  EXPECT_THAT(
      [&] {
        unpack(tar({{"a.nt.gz", gzip("text").substr(0, 25)}}));
      },
      fails_with(Failure::kBadData, "dump/a.nt.gz: the file is truncated"));
}

TEST_F(Archives, OneWithNoDataIsAMissingInput) {
  EXPECT_THAT(
      [&] {
        unpack(zip({{"README.md", "r"}}));
      },
      fails_with(Failure::kMissingInput, "README.md"));
  EXPECT_THAT([&] { unpack(zip({})); }, fails_with(Failure::kMissingInput, "holds no data"));
}

TEST_F(Archives, AZipIsReadByItsDirectory) {
  // As Java writes a large member: sizes of 8 bytes after it, which its header does not announce.
  std::string packed = zip({{"a.nt", "text"}});
  const std::size_t directory = packed.find("PK\1\2");
  packed.insert(directory, 8, '\0');
  packed[packed.size() - 6] = static_cast<char>(directory + 8);
  EXPECT_EQ(unpack(packed), "text");
  EXPECT_EQ(unpack(gzip(packed)), "text");

  // A comment that looks like the end of a zip, and padding.
  const std::string comment = "PK\5\6" + std::string(30, 'x');
  packed[packed.size() - 2] = static_cast<char>(comment.size());
  EXPECT_EQ(unpack(packed + comment + std::string(5000, '\0')), "text");

  const std::string inner = zip({{"a.nt", "inner"}});
  EXPECT_EQ(unpack(zip({{"a.zip", inner}, {"b.nt", "b"}}, "compression=store")), "innerb");
}

TEST_F(Archives, AnEncryptedMemberIsRefused) {
  std::string packed = zip({{"a.nt", "text"}});
  packed[packed.rfind("PK\1\2") + 8] |= 1;
  EXPECT_THAT([&] { unpack(packed); }, fails_with(Failure::kBadData, "a.nt is encrypted"));
}

}  // namespace
}  // namespace kognac::testing
