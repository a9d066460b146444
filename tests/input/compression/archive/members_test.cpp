#include <map>
#include <random>

#include "input/compression/read_again.hpp"
#include "input/compression/stored_input.hpp"

namespace kognac::testing {
namespace {

using Files = std::multimap<std::string, std::string>;

class ArchiveMembers : public StoredInputs {
 protected:
  // As scan reads it: again, if asked to.
  Files members_of(InputFile input) {
    Files files;
    try {
      InputBytes bytes(input, pool);
      while (bytes.next_member()) files.emplace(bytes.member_name(), read_member(bytes));
      EXPECT_EQ(bytes.content_hash(), hash_file_content(input.path));
    } catch (const ReadAgain&) {
      if (std::exchange(input.reading.list_first, true)) throw;
      return members_of(input);
    }
    return files;
  }

  void expect_in_tars(const Members& members, const Files& expected) {
    EXPECT_EQ(members_of(store(tar(members))), expected);
    EXPECT_EQ(members_of(store(gzip(tar(members)))), expected);
  }

  void expect_in_all(const Members& members, const Files& expected) {
    expect_in_tars(members, expected);
    EXPECT_EQ(members_of(store(zip(members))), expected);
    EXPECT_EQ(members_of(store(zstd(zip(members)))), expected);
  }
};

TEST_F(ArchiveMembers, ALaterMemberReplacesAnEarlier) {
  expect_in_all({{"a.nt", sample_text(200'000)}, {"b.nt", "b"}, {"./a.nt", "new"}},
                {{"./a.nt", "new"}, {"b.nt", "b"}});
  expect_in_all({{"a.nt", "old"}, {"b.nt", "b"}, {"a.nt@", "b.nt"}}, {{"b.nt", "b"}});
}

TEST_F(ArchiveMembers, AFileThatLinksLeadToIsReadOnce) {
  expect_in_all({{"d/latest.nt@", "a.nt"}, {"d/a.nt", "a"}}, {{"d/a.nt", "a"}});
  expect_in_all({{"d/a.nt@", "../.store/1"}, {".store/1", "a"}, {"d/b.nt@", "a.nt"}},
                {{"d/a.nt", "a"}});
  expect_in_all({{".v2/a.nt", "a"}, {"now@", ".v2"}, {"x.nt@", "x.nt"}, {"y.nt@", "/etc/passwd"}},
                {{"now/a.nt", "a"}});
}

TEST_F(ArchiveMembers, AHardLinkIsAFileOfItsOwn) {
  expect_in_tars({{"a.bak", "a"}, {"a.nt=", "a.bak"}, {"b.nt=", "a.bak"}},
                 {{"a.nt", "a"}, {"b.nt", "a"}});
  expect_in_tars({{"a.nt", "a"}, {"a.nt=", "a.nt"}}, {{"a.nt", "a"}});
}

TEST_F(ArchiveMembers, RandomTarsGiveWhatUnpackingWould) {
  const std::vector<std::string> names{"a.nt", "b.nt", "d/c.nt", "e.bak"};
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    Members members{{"z.nt", "z"}};
    std::map<std::string, std::string> folder_left{{"z.nt", "z"}};
    for (int step = 0; step < 7; ++step) {
      const std::string& name = names[random() % names.size()];
      const std::string& other = names[random() % names.size()];
      const bool links = random() % 2 == 0 && folder_left.contains(other);
      folder_left[name] = links ? std::string(folder_left[other]) : std::to_string(step);
      members.emplace_back(links ? name + '=' : name, links ? other : folder_left[name]);
    }
    folder_left.erase("e.bak");
    SCOPED_TRACE(seed);
    expect_in_tars(members, {folder_left.begin(), folder_left.end()});
  }
}

TEST_F(ArchiveMembers, ATarThatCannotBeGoneBackInIsRefusedNotMisread) {
  const auto nested = [&](const Members& members) {
    return unpack(tar({{"t.tar", tar(members)}}));
  };
  EXPECT_THAT(([&] {
                nested({{"a.nt", "old"}, {"a.nt", "new"}});
              }),
              fails_with(Failure::kBadData, "a.nt is replaced"));
  EXPECT_THAT(([&] {
                nested({{"a.bak", "a"}, {"a.nt=", "a.bak"}});
              }),
              fails_with(Failure::kBadData, "a.nt is a link"));
  EXPECT_EQ(nested({{"a.nt", "a"}, {"b.nt@", "a.nt"}}), "a");
}

TEST_F(ArchiveMembers, AllStraysAreNamedAtOnceAndCanBeExcluded) {
  const std::string line = "<x:s> <x:p> <x:o> .\n";
  const Members members{{"a.nt", line},   {"t.csv", "a,b\n"},   {"part-0", line},
                        {"x", "\177ELF"}, {"old/n.txt", "7\n"}, {"b.nt.part", line}};
  for (const std::string& packed : {zip(members), tar(members), gzip(tar(members))}) {
    InputFile input = store(packed);
    input.syntax = Syntax::kDetect;
    EXPECT_THAT([&] { members_of(input); },
                fails_with(Failure::kBadData, "dump/t.csv (text)\n  dump/old/n.txt (text)"));
    if (!packed.starts_with("\x1F")) {  // Before any member is handed out.
      EXPECT_THROW(InputBytes(input, pool).next_member(), Error);
    }
    input.exclude = {"*.csv", "old/**"};
    EXPECT_EQ(members_of(input), (Files{{"a.nt", line}, {"part-0", line}}));
  }
}

TEST_F(ArchiveMembers, AScopeStandsForOneMemberUnlessItSaysOtherwise) {
  InputFile input = store(zip({{"a.nt", "a"}, {"b.nt", "b"}}));
  input.scope = "dump";
  EXPECT_THAT([&] { members_of(input); }, fails_with(Failure::kBadConfig, "`scope: dump//`"));
  input.scope = "dump//";
  EXPECT_EQ(members_of(input).size(), 2U);
}

}  // namespace
}  // namespace kognac::testing
