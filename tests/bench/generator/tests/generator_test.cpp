#include "bench/generator/generator.hpp"

#include <gmock/gmock.h>

#include <map>
#include <unordered_set>

#include "storage/hash.hpp"
#include "support/program/program.hpp"

namespace kognac::bench {
namespace {

using ::testing::HasSubstr;

struct Census {
  explicit Census(const GraphRequest& request) {
    generate(request, [&](std::string_view lines) {
      bytes += lines.size();
      for (; !lines.empty(); lines.remove_prefix(lines.find('\n') + 1)) {
        add(lines.substr(0, lines.find('\n') - 2));
      }
    });
  }

  void add(std::string_view line) {
    const std::size_t first = line.find(' ');
    const std::size_t second = line.find(' ', first + 1);
    const std::string_view predicate = line.substr(first + 1, second - first - 1);
    terms.insert(
        {hash64(line.substr(0, first)), hash64(predicate), hash64(line.substr(second + 1))});
    ++predicates[std::string(predicate.substr(predicate.find('#') + 1))];
    ++statements;
  }

  double statements = 0;
  std::size_t bytes = 0;
  std::unordered_set<std::uint64_t> terms;
  std::map<std::string, double> predicates;
};

testing::Outcome run_generator(std::vector<std::string> arguments) {
  return testing::run_program(
      {.arguments = std::move(arguments), .program = testing::build_folder() / "kognac-generate"});
}

TEST(Generator, AdjoiningRangesJoinIntoTheWhole) {
  for (const Shape& shape : graph_shapes()) {
    const std::uint64_t half = shape.name == "lubm" ? 1 : 500;
    EXPECT_TRUE(generate_text({shape.name, half, 7}) + generate_text({shape.name, half, 7, half}) ==
                generate_text({shape.name, 2 * half, 7}))
        << shape.name;
  }
}

TEST(Generator, TheSeedChangesTheGraph) {
  EXPECT_NE(generate_text({"mixed", 100, 1}), generate_text({"mixed", 100, 2}));
}

TEST(Generator, EveryShapeIsStrictNTriples) {
  for (const Shape& shape : graph_shapes()) {
    const auto outcome = testing::run_program(
        {.arguments = {"-e", "-i", "ntriples", "-"},
         .input = generate_text({shape.name, shape.name == "lubm" ? 1U : 900U}),
         .program = "serdi"});
    EXPECT_EQ(outcome.exit_code, 0) << shape.name << ": " << outcome.err;
  }
}

TEST(Generator, LubmHasTheProportionsOfTheRealOne) {
  const Census census({"lubm", 3});
  const auto share = [&](const std::string& name) {
    return census.predicates.at(name + ">") / census.statements;
  };
  EXPECT_NEAR(share("takesCourse"), 0.208, 0.01);
  EXPECT_NEAR(share("type"), 0.201, 0.01);
  EXPECT_NEAR(share("name"), 0.155, 0.01);
  EXPECT_NEAR(share("publicationAuthor"), 0.103, 0.01);
  EXPECT_NEAR(share("advisor"), 0.030, 0.003);
  EXPECT_NEAR(static_cast<double>(census.terms.size()) / census.statements, 0.24, 0.01);
  EXPECT_NEAR(static_cast<double>(census.bytes) / census.statements, 170, 2);
  EXPECT_NEAR(census.statements / census.predicates.at("headOf>"), 6900, 300);
  EXPECT_EQ(census.predicates.at("subClassOf>"), 34);
  EXPECT_EQ(census.predicates.at("domain>"), 25);
  EXPECT_EQ(census.predicates.at("range>"), 18);
}

TEST(Generator, HardShapesHaveTheirNumbersOfTerms) {
  EXPECT_NEAR(static_cast<double>(Census({"mixed", 30'000}).terms.size()), 20'000, 350);
  EXPECT_EQ(Census({"distinct", 1000}).terms.size(), 3000U);
  EXPECT_EQ(Census({"one-subject", 1000}).terms.size(), 1009U);
  EXPECT_EQ(Census({"predicates", 1000}).predicates.size(), 1002U);
  EXPECT_EQ(Census({"chain", 1000}).predicates.at("subClassOf>"), 1000);
}

TEST(Generator, TheProgramWritesWhatTheLibraryMakes) {
  const auto outcome = run_generator({"classes", "50", "--first", "3", "--seed", "9"});
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(outcome.out, generate_text({"classes", 50, 9, 3}));
}

TEST(Generator, TheProgramExplainsBadArguments) {
  EXPECT_THAT(run_generator({"lubn", "1"}).err, HasSubstr("no shape called 'lubn'"));
  EXPECT_THAT(run_generator({"lubm", "1k"}).err, HasSubstr("'1k' is not a whole number"));
  EXPECT_EQ(run_generator({"lubm"}).exit_code, 64);
}

}  // namespace
}  // namespace kognac::bench
