#include <gmock/gmock.h>

#include <fmt/core.h>

#include <array>
#include <latch>

#include "input/rdf/parse_error.hpp"
#include "kognac/error.hpp"
#include "reading.hpp"
#include "storage/parallel.hpp"
#include "support/files.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

constexpr std::size_t kTermLimit = 400 * kKiB;

/// A statement in each syntax, split where the text of its literal goes.
const std::vector<std::pair<std::string, std::string>> kAroundLiteral{
    {"<e:s> <e:p> \"", "\" .\n"},
    {"@prefix : <e:> .\n:s :p '''", "''' ."},
    {"<e:C xmlns:e='e:' xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><e:p>",
     "</e:p></e:C>"},
    {"<e:C xmlns:e='e:' xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' e:p='", "'/>"}};

TEST(Limits, ATermMayBeAsLongAsStatedAndNoLonger) {
  const std::string text(kTermLimit - 2, 'x');
  for (const auto& [before, after] : kAroundLiteral) {
    const Reading fits =
        read_bytes(fmt::format("{}{}{}", before, text, after), {.longest_term = kTermLimit});
    EXPECT_EQ(fits.error, "");
    EXPECT_TRUE(fits.statements.find(text) != std::string::npos);
    EXPECT_THAT(
        read_bytes(fmt::format("{}{}x{}", before, text, after), {.longest_term = kTermLimit}).error,
        AllOf(StartsWith("65 input:"), HasSubstr("limit of 400"), HasSubstr("raise memory")));
  }
}

TEST(Limits, AnEndlessTermIsRefusedBeforeItsEnd) {
  for (const auto& [before, after] : kAroundLiteral) {
    std::string bomb = gzip(before + std::string(8 * kTermLimit, 'x'));
    bomb.resize(bomb.size() - 100);  // Whoever reads this far reports damage instead.
    EXPECT_THAT(read_bytes(bomb, {.longest_term = kTermLimit}).error, HasSubstr("raise memory"));
  }
}

TEST(Limits, TurtleMayBeOneLineOfAnyLength) {
  const std::size_t count = 4 * kTermLimit / 100;
  const std::string object = std::string(100, ' ') + ", <o>";
  for (const char* start : {"@prefix : <e:> . :s :p :o", "<s> <p> <o>"}) {
    const Reading reading =
        read_bytes(gzip(start + repeat(object, count) + " ."), {.longest_term = kTermLimit});
    EXPECT_EQ(reading.error, "");
    EXPECT_EQ(std::ranges::count(reading.statements, '\n'), count + 1);
  }
}

TEST(ThreadedLimits, WorkersTakeTurnsWithLongTerms) {
  const std::string lines = repeat(
      "<e:s> <e:p> \"" + std::string(kTermLimit - 2, 'x') + "\" .\n<e:s> <e:p> <e:o> .\n", 6);
  for (const Syntax syntax : {Syntax::kNTriples, Syntax::kTurtle}) {
    EXPECT_TRUE(read_bytes(lines, {.syntax = syntax, .longest_term = kTermLimit, .threads = 3})
                    .statements == lines);
  }
}

// Each of two inputs needs what the other has: its turn with long tokens, or the pool's memory.
TEST(ThreadedLimits, InputsThatWaitForEachOtherEndWithAdvice) {
  const std::string prefix = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>";
  const std::string filler = repeat("<r:Seq r:value='o'/>\n", 40000);
  const std::string long_token = "<r:Seq r:value='" + std::string(kTermLimit, 'x') + "'/>\n";
  const TempFolder folder;
  const std::array<InputFile, 2> inputs{
      InputFile{folder.write("grows", zstd(prefix + long_token + filler) + zstd(filler, 24)),
                "grows.rdf"},
      InputFile{folder.write("holds", zstd(prefix + filler + long_token, 24)), "holds.rdf"}};
  ReadContext context({}, Budget::divide(128 * kMiB, 2));  // Room for one window of 16 MiB.
  std::latch both_begun(2);
  const auto read = [&](std::size_t index) {
    InputReader reader(inputs.at(index), context, {});
    Batch batch;
    reader.next(batch);
    both_begun.arrive_and_wait();
    while (reader.next(batch)) {
    }
  };
  EXPECT_THAT([&] { parallel_for(2, 2, read); },
              ::testing::ThrowsMessage<Error>(
                  AllOf(HasSubstr("zstd data of grows.rdf"), HasSubstr("set it to at least"))));
}

TEST(Limits, ABadStatementIsOneRejectHoweverManyBatchesItWouldFill) {
  const auto read = [](std::size_t objects) {
    return read_bytes(
        gzip("@prefix : <e:> .\n:s :p :o" + repeat(", :object", objects) + " :stray .\n:t :p :o ."),
        {.batch_text = 20000, .longest_term = kTermLimit});
  };
  const Reading reading = read(kTermLimit / 4);
  EXPECT_EQ(reading.statements, "<e:t> <e:p> <e:o> .\n");
  EXPECT_EQ(reading.reject_texts.size(), 1U);
  // Past the limit for a line, its first triples are beyond recall.
  EXPECT_THAT(read(kTermLimit / 2).error, StartsWith("65 input:2:"));
}

TEST(Limits, NestingMayBeAsDeepAsStatedAndNoDeeper) {
  for (const std::size_t depth : {kDeepestNesting, kDeepestNesting + 2}) {
    for (const std::string& text :
         {"<s> <p> " + repeat("<<( <s> <p> ", depth) + "<o>" + repeat(" )>>", depth) + " .",
          "<s> <p> " + repeat("[ <p> (", depth / 2) + repeat(")]", depth / 2) + " .",
          repeat("<e:C xmlns:e='e:' xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><e:p>",
                 depth / 2) +
              repeat("</e:p></e:C>", depth / 2)}) {
      const Reading reading = read_bytes(text);
      EXPECT_EQ(reading.rejects, "");
      if (depth == kDeepestNesting) {
        EXPECT_EQ(reading.error, "");
      } else {
        EXPECT_THAT(reading.error,
                    AllOf(StartsWith("65 input:1:"), HasSubstr("limit of 1024 levels")));
      }
    }
  }
}

}  // namespace
}  // namespace kognac::testing
