// Writes a seeded graph to standard output as N-Triples.

#include <fcntl.h>
#include <unistd.h>

#include <charconv>
#include <cstdio>
#include <vector>

#include "bench/generator/generator.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"
#include "storage/units.hpp"

namespace kognac::bench {
namespace {

std::string usage() {
  std::string text =
      "usage: kognac-generate SHAPE N [--seed SEED] [--first ITEM]\n"
      "Writes items ITEM to ITEM+N-1 as N-Triples. Adjoining ranges join into one graph.\n\n";
  for (const Shape& shape : graph_shapes()) {
    text += fmt::format("  {:<14} {}\n", shape.name, shape.summary);
  }
  return text;
}

std::uint64_t parse_number(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || end != text.end()) {
    fail(Failure::kUsage, "'{}' is not a whole number", text);
  }
  return number;
}

GraphRequest parse_request(const std::vector<std::string_view>& words) {
  if (words.empty() || words.size() % 2 != 0) fail(Failure::kUsage, "an argument is missing");
  GraphRequest request{words[0], parse_number(words[1])};
  for (std::size_t index = 2; index < words.size(); index += 2) {
    const std::string_view flag = words[index];
    if (flag != "--seed" && flag != "--first") fail(Failure::kUsage, "unknown flag '{}'", flag);
    (flag == "--seed" ? request.seed : request.first_item) = parse_number(words[index + 1]);
  }
  return request;
}

void run(const std::vector<std::string_view>& words) {
  File out = File::duplicate(STDOUT_FILENO, "standard output");
  if (words.size() == 1 && words[0] == "--help") return out.write(usage());
  // Only a hint: a larger pipe means fewer switches between the two processes.
  ::fcntl(out.descriptor(), F_SETPIPE_SZ, static_cast<int>(kMiB));
  generate(parse_request(words), [&](std::string_view lines) { out.write(lines); });
  out.close();
}

}  // namespace
}  // namespace kognac::bench

int main(int argc, char** argv) {
  try {
    kognac::bench::run({argv + 1, argv + argc});
  } catch (const kognac::Error& error) {
    std::fprintf(stderr, "kognac-generate: %s\n", error.what());
    if (error.failure() == kognac::Failure::kUsage) {
      std::fputs(kognac::bench::usage().c_str(), stderr);
    }
    return static_cast<int>(error.failure());
  }
}
