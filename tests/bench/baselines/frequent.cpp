#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <functional>

#include "bench/baselines/rivals.hpp"
#include "result/files.hpp"
#include "storage/fail.hpp"

namespace kognac::bench {
namespace {

/// Holds a list against the exact counts. Terms that tie may stand in any order.
class Judge {
 public:
  Judge(const Result& result, const Occurrences& graph, std::size_t k)
      : result_(result), k_(k), frequencies_(graph.terms.size()) {
    for (const std::uint32_t id : graph.ids) ++frequencies_[id];
    descending_ = frequencies_;
    std::ranges::sort(descending_, std::greater());
  }

  /// `cost` is the columns of seconds and bytes.
  void print_row(std::string_view method, const std::vector<std::string>& terms,
                 std::string_view cost) const {
    double right = 0;
    double rank_error = 0;
    for (std::size_t place = 0; place < terms.size(); ++place) {
      const std::optional<Id> id = result_.id(terms[place]);
      if (!id) fail(Failure::kInternal, "{} made up the term {}", method, terms[place]);
      const auto [begin, end] = std::equal_range(descending_.begin(), descending_.end(),
                                                 frequencies_[*id], std::greater());
      const std::size_t first = begin - descending_.begin();
      const std::size_t rank = std::clamp(place, first, first + (end - begin) - 1);
      right += first < k_ ? 1 : 0;
      rank_error += static_cast<double>(std::max(rank, place) - std::min(rank, place));
    }
    const auto found = static_cast<double>(std::max<std::size_t>(terms.size(), 1));
    fmt::print("{}\t{}\t{}\t{}\t{:.4f}\t{:.4f}\t{:.2f}\n", k_, method, cost, terms.size(),
               right / found, right / static_cast<double>(k_), rank_error / found);
  }

 private:
  const Result& result_;
  std::size_t k_;
  std::vector<std::uint64_t> frequencies_;
  std::vector<std::uint64_t> descending_;
};

}  // namespace

void compare_frequent_terms(const Result& result, const Occurrences& graph) {
  const Manifest& manifest = result.files().manifest;
  const std::size_t k = manifest.frequent_terms;
  if (k == 0) fail(Failure::kBadData, "the result has no frequent terms");
  const Judge judge(result, graph, k);
  fmt::print("k\tmethod\tseconds\tbytes\tfound\tprecision\trecall\trank_error\n");

  // The product counts within scan, so it has no cost of its own to set beside the rivals'.
  const auto settled = std::span(graph.terms).first(k);
  judge.print_row("CM+MG, settled", {settled.begin(), settled.end()}, "\t");

  for (const Rival& rival : rivals()) {
    const std::size_t heap_before = heap_in_use();
    const std::clock_t start = std::clock();
    const Finding finding = rival.find(graph, k);
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    const std::size_t bytes = finding.heap - std::min(finding.heap, heap_before);
    judge.print_row(rival.name, finding.terms, fmt::format("{:.3f}\t{}", seconds, bytes));
  }
}

}  // namespace kognac::bench
