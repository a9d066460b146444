#include "encoded_graph.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "storage/files/file.hpp"
#include "support/program/program.hpp"

namespace kognac::testing {
namespace {

Result encode_into(const fs::path& output, const std::string& ntriples, Id first_id) {
  const Outcome outcome =
      run_kognac({"encode", "-", "-o", output, "--set", "parse.blank_nodes=shared", "--set",
                  "memory=512MiB", "--set", fmt::format("tuning.first_id={}", first_id)},
                 ntriples);
  if (outcome.exit_code != 0) throw std::runtime_error(outcome.err);
  return Result::open(output);
}

}  // namespace

Budget tight_budget(unsigned threads) {
  Budget budget = Budget::divide(Budget::kLeastMemory, threads);
  budget.usable = 4 * kMiB + threads * 9 * kMiB;
  return budget;
}

EncodedGraph::EncodedGraph(const std::string& ntriples, Id first)
    : first_id(first), result(encode_into(folder / "result", ntriples, first)) {}

fs::path EncodedGraph::export_as(std::string_view format, const Budget& budget) {
  export_result(result, format, folder / format, budget, progress,
                {.warn = [&](const std::string& warning) { warnings.push_back(warning); }});
  return folder / format;
}

std::string EncodedGraph::decode(const Budget& budget) {
  std::string text;
  decode_result(
      result, [&](std::string_view bytes) { text += bytes; }, budget, progress);
  return text;
}

std::string EncodedGraph::expected_dictionary() const {
  std::string text;
  for (Id id = first_id; id < first_id + result.term_count(); ++id) {
    text += fmt::format("{}\t{}\n", id, result.term(id));
  }
  return text;
}

std::string EncodedGraph::expected_triples() const {
  std::string text;
  for (TripleStream triples = result.triples(); const auto triple = triples.next();) {
    text += fmt::format("{}\t{}\t{}\n", triple->subject, triple->predicate, triple->object);
  }
  return text;
}

}  // namespace kognac::testing
