#include <gmock/gmock.h>

#include <fmt/core.h>

#include <random>

#include "input/rdf/parse_error.hpp"
#include "random_trig.hpp"
#include "reading.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

/// Lines of every kind that makes a worker stop or give text back, and then perhaps Turtle.
Sample random_sample(std::mt19937& random, const std::string& member) {
  Sample sample;
  const auto lines = 1 + random() % 400;
  const auto turtle_from = random() % (2 * lines);
  for (std::size_t line = 1; line <= lines; ++line) {
    const auto add = [&](std::string_view written, std::string_view canonical) {
      sample.text += fmt::format("<s{}> <p> {} .", line, written);
      sample.statements += fmt::format("<s{}> <p> {} .\n", line, canonical);
    };
    const auto kind = random() % 300;
    if (line == turtle_from) {
      sample.text += "PREFIX e: <e:>";
    } else if (kind < 20) {
      sample.text += "# a comment";
    } else if (kind < 40) {
      sample.text +=
          line < turtle_from || turtle_from == 0 ? "<s> <p> oops ." : R"(<s> <p> "\a" .)";
      const bool shape = sample.text.ends_with("oops .");
      sample.rejects +=
          fmt::format("{}:{}:{} {}\n", member, line, shape ? 9 : 10,
                      describe(shape ? ParseError::kNoObject : ParseError::kUnknownEscape));
    } else if (kind == 40) {
      const std::string long_string = '"' + std::string(random() % 300000, 'x') + '"';
      add(long_string, long_string);
    } else if (kind == 41) {
      const auto count = random() % 30000;
      add('"' + std::string(count, '\x1F') + '"', '"' + repeat("\\u001F", count) + '"');
    } else {
      add(R"("\u00E9"@EN)", "\"é\"@en");
    }
    if (line < lines || random() % 2 == 0)
      sample.text += std::array{"\n", "\r\n", "\r"}[random() % 3];
  }
  return sample;
}

Sample random_file(std::mt19937& random) {
  const auto container = random() % 4;
  if (container < 3) {
    Sample sample = random_sample(random, "");
    if (container == 2) sample.text = gzip(sample.text, 1);
    return sample;
  }
  const Sample first = random_sample(random, "a.ttl");
  const Sample second = random_sample(random, "c.ttl");
  return {tar({{"a.ttl", first.text}, {"b.nt", ""}, {"c.ttl", second.text}}),
          first.statements + second.statements, first.rejects + second.rejects};
}

HowToRead random_division(std::mt19937& random) {
  return {.batch_text = std::array<std::size_t, 4>{97, 1000, 20000, 128 * kKiB}[random() % 4],
          .threads = static_cast<unsigned>(1 + random() % 4)};
}

void expect_whole(std::vector<Piece> pieces, const Sample& sample) {
  std::ranges::sort(pieces, {}, [](const Piece& piece) { return piece.range.begin; });
  Piece all;
  for (const Piece& piece : pieces) {
    ASSERT_EQ(piece.range.begin, all.range.end);
    all.range.end = piece.range.end;
    all.statements += piece.statements;
    all.rejects += piece.rejects;
  }
  EXPECT_TRUE(all.statements == sample.statements);
  EXPECT_EQ(all.rejects, sample.rejects);
}

/// Reads the sample, then twice more without a third of what has been read, as after crashes.
void expect_any_division_reads(const Sample& sample, std::mt19937& random) {
  const Reading first = read_bytes(sample.text, random_division(random));
  ASSERT_EQ(first.error, "");
  expect_whole(first.pieces, sample);

  std::vector<Piece> pieces = first.pieces;
  for (int run = 0; run < 2; ++run) {
    std::erase_if(pieces, [&](const Piece&) { return random() % 3 == 0; });
    std::ranges::sort(pieces, {}, [](const Piece& piece) { return piece.range.begin; });
    HowToRead again = random_division(random);
    for (const Piece& piece : pieces) {
      InputRange joined = piece.range;
      if (!again.done.empty() && again.done.back().end == joined.begin) {
        joined.begin = again.done.back().begin;
        again.done.pop_back();
      }
      again.done.push_back(joined);
    }
    const Reading later = read_bytes(sample.text, again);
    ASSERT_EQ(later.error, "");
    pieces.insert(pieces.end(), later.pieces.begin(), later.pieces.end());
    expect_whole(pieces, sample);
    EXPECT_EQ(later.facts.format, first.facts.format);
    EXPECT_EQ(later.facts.relative_iris, first.facts.relative_iris);
  }
}

TEST(ThreadedChunks, AnyDivisionOfTheWorkReadsTheSameAndCanBeResumedByAnother) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    expect_any_division_reads(random_file(random), random);
  }
}

TEST(ThreadedChunks, SoItIsWithTurtleThatMisleadsEveryGuess) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Sample sample = random_trig(random);
    if (seed % 2 == 0) sample.text = gzip(sample.text, 1);
    expect_any_division_reads(sample, random);
  }
}

TEST(ThreadedChunks, AnErrorReachesEveryWorker) {
  const std::string lines = repeat("<s> <p> <o> .\n", 5000);
  const Reading reading = read_bytes(lines + "@prefix e: <e:> .\ne:s e:p ] .\n" + lines,
                                     {.batch_text = 1000, .threads = 4});
  EXPECT_THAT(reading.error, ::testing::StartsWith("65 input:5002:9: expected an object"));
}

}  // namespace
}  // namespace kognac::testing
