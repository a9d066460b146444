#include <atomic>
#include <thread>

#include "input/compression/bzip2/block.hpp"
#include "input/compression/bzip2/runs.hpp"
#include "input/compression/stored_input.hpp"
#include "input/streams/stored_file.hpp"

namespace kognac::testing {
namespace {

using Bzip2 = StoredInputs;
using Bzip2Threaded = StoredInputs;

std::string read_with_helpers(const InputFile& input, std::size_t memory) {
  DecoderPool pool(Budget::divide(memory, 3));
  InputBytes bytes(input, pool);
  const auto keep_helping = [&](const std::stop_token& stop) {
    while (!stop.stop_requested()) {
      if (!bytes.help()) std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
  };
  const std::jthread first(keep_helping);
  const std::jthread second(keep_helping);
  return read_members(bytes);
}

// A block's header has a bit for each byte value in use, so text can spell a magic number there.
std::string text_that_spells(std::uint64_t magic, std::size_t size) {
  std::string alphabet;
  for (unsigned bit = 0; bit < 48; ++bit) {
    if ((magic >> (47 - bit) & 1U) != 0) alphabet += static_cast<char>('@' + bit);
  }
  std::string text;
  for (std::size_t letter = 0; text.size() < size;) {
    letter += 1 + mix64(text.size()) % (alphabet.size() - 1);  // No runs: they add count bytes.
    text += alphabet[letter % alphabet.size()];
  }
  return text;
}

// The text of a stream of one block, without libbz2 to fall back on.
std::string decode_only_block(const InputFile& input) {
  StoredFile file(input.path);
  Lookahead bytes(file);
  Bzip2Window window(bytes, kMiB);
  std::vector<Bzip2Mark> marks;
  while (window.extend(marks)) {
  }
  Bzip2Text folded;
  if (!Bzip2BlockDecoder().decode(window, marks.front().bit, marks.back().bit, folded)) {
    return "declined";
  }
  RunExpander runs;
  runs.start({folded.buffer.data(), folded.size});
  std::string text;
  for (auto stretch = runs.next(); !stretch.empty(); stretch = runs.next()) text += stretch;
  return text;
}

TEST_F(Bzip2, OurDecoderTakesEverySoundBlock) {
  std::vector<std::string> texts{"a", "aaaa", std::string(70'000, '\0'), sample_text(890'000), ""};
  for (int repeat = 0; repeat < 5000; ++repeat) texts.back() += "abc";
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    std::string& text = texts.emplace_back();
    for (std::uint64_t random = mix64(seed); text.size() < seed * seed * 9;
         random = mix64(random)) {
      // Skewed bytes get long codes.
      const auto byte = static_cast<char>((random >> 56U) >> (random >> 20U) % (seed % 9 + 1));
      text.append(random % 16 == 0 ? (random >> 8U) % (5 * seed) : 1, byte);
    }
  }
  for (const std::string& text : texts) {
    EXPECT_TRUE(decode_only_block(store(bzip2(text))) == text) << text.size();
  }
}

TEST_F(Bzip2, HelpDecodesAheadAndGivesWayToAParser) {
  const std::string text = sample_text(700'000);
  InputBytes bytes(store(bzip2(text, 1)), pool);
  ASSERT_TRUE(bytes.next_member());
  EXPECT_TRUE(bytes.help());
  EXPECT_FALSE(bytes.account().try_take(bytes.account().headroom()));

  const auto parser_memory = bytes.account().take(bytes.account().headroom(), "a parser");
  EXPECT_FALSE(bytes.help());
  EXPECT_TRUE(read_member(bytes) == text);
}

TEST_F(Bzip2, TheLongestBlockFits) {
  std::string noise;
  while (noise.size() < 950'000) noise += static_cast<char>(mix64(noise.size() + 1));
  noise.replace(0, 4, "text");
  EXPECT_TRUE(unpack(bzip2(noise)) == noise);
}

TEST_F(Bzip2, ALostBlockIsNoticed) {
  // The end of a stream of one block, with no block before it.
  const std::string empty = bzip2("");
  const std::string whole = bzip2("text");
  const std::string checksum = whole.substr(10, 4);
  EXPECT_THAT([&] { unpack(empty.substr(0, 10) + checksum); },
              fails_with(Failure::kBadData, "wrong checksum"));
}

TEST_F(Bzip2Threaded, HelpersChangeNothing) {
  std::string text = sample_text(600'000);
  text += std::string(6 * kMiB, ' ');  // One block of far more text than fits a buffer.
  text += sample_text(300'000, 1);
  const InputFile input = store(bzip2(text, 1) + bzip2("") + bzip2("end"));
  for (const std::size_t memory : {64 * kMiB, kGiB}) {
    EXPECT_TRUE(read_with_helpers(input, memory) == text + "end");
  }
}

TEST_F(Bzip2Threaded, MagicNumbersWithinABlockAreNotMarks) {
  for (const std::uint64_t magic : {0x314159265359U, 0x177245385090U}) {
    const std::string text = text_that_spells(magic, 450'000);
    const std::string packed = bzip2(text, 1);
    EXPECT_TRUE(unpack(packed) == text);
    EXPECT_TRUE(read_with_helpers(store(packed), kGiB) == text);
  }
}

TEST_F(Bzip2Threaded, DamageThatAHelperMeetsIsReported) {
  std::string packed = bzip2(sample_text(700'000), 1);
  packed[packed.size() / 2] ^= 4;
  EXPECT_THAT([&] { read_with_helpers(store(packed), kGiB); },
              fails_with(Failure::kBadData, "corrupt near byte"));
}

}  // namespace
}  // namespace kognac::testing
