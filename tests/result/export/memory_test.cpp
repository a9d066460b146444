#include <fmt/core.h>
#include <gtest/gtest.h>

#include "bench/generator/generator.hpp"
#include "encoded_graph.hpp"
#include "support/program/program.hpp"

namespace kognac {
namespace {

void expect_all_within_least_memory(const std::string& ntriples) {
  const testing::EncodedGraph graph(ntriples);
  const auto expect_within = [&](std::vector<std::string> arguments) {
    arguments.insert(arguments.end(),
                     {graph.folder / "result", "--memory", "64MiB", "--threads", "4"});
    const auto outcome = testing::run_program({.arguments = arguments, .measure_memory = true});
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    EXPECT_LE(outcome.peak_memory, 64 * kMiB) << arguments[0] << ' ' << arguments[2];
  };
  expect_within({"decode"});
  for (const ExportFormat& format : export_formats()) {
    expect_within({"export", "--format", std::string(format.name), "--to", graph.folder / "to"});
  }
}

TEST(ExportMemoryUnsanitized, HoldsWhereTheDictionaryIsLargerThanIt) {
  expect_all_within_least_memory(bench::generate_text({"abstracts", 150'000}));
}

TEST(ExportMemoryUnsanitized, HoldsWithTheLongestTermsThatItCanEncode) {
  std::string ntriples;
  const std::string path(4 * kMiB - 100, 'x');
  for (int row = 0; row < 3; ++row) {
    ntriples += fmt::format("<a:s{0}{1}> <a:p{0}{1}> \"{0}{1}\" .\n", row, path);
  }
  expect_all_within_least_memory(ntriples);
}

}  // namespace
}  // namespace kognac
