#include <cstdio>

#include "bench/baselines/baselines.hpp"

namespace kognac::bench {
namespace {

void run_baseline(std::span<const std::string> words) {
  const std::string_view command = words.empty() ? std::string_view() : words[0];
  if (command == "space" && words.size() == 2) return measure_space(Result::open(words[1]));
  if (command == "frequent" && words.size() > 2) {
    const Result result = Result::open(words[1]);
    return compare_frequent_terms(result, Occurrences(result, words.subspan(2)));
  }
  if (command == "renumber" && words.size() > 4) {
    const Result result = Result::open(words[1]);
    return renumber(result, Occurrences(result, words.subspan(4)), words[2], words[3]);
  }
  throw Error(Failure::kUsage,
              "usage:\n"
              "  space RESULT\n"
              "  frequent RESULT INPUT...\n"
              "  renumber RESULT appearance|hash FOLDER INPUT...");
}

}  // namespace
}  // namespace kognac::bench

int main(int argc, char** argv) {
  try {
    kognac::bench::run_baseline(std::vector<std::string>(argv + 1, argv + argc));
  } catch (const kognac::Error& error) {
    std::fprintf(stderr, "kognac-baselines: %s\n", error.what());
    return static_cast<int>(error.failure());
  }
}
