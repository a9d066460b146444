#include "bench/baselines/rivals.hpp"

#include <malloc.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>

#include "storage/formats/topk/count_min.hpp"
#include "topk/misra_gries.hpp"

namespace kognac::bench {
namespace {

constexpr unsigned kSketchWidthBits = 16;
using Counters = MisraGries::Counters;

Finding most_frequent(const Counters& counters, std::size_t k) {
  Finding finding{.heap = heap_in_use()};
  std::vector<std::pair<std::uint64_t, std::string_view>> ranking;
  for (const auto& [term, count] : counters) ranking.emplace_back(~count, term);
  k = std::min(k, ranking.size());
  std::ranges::partial_sort(ranking, ranking.begin() + static_cast<std::ptrdiff_t>(k));
  for (const auto& [key, term] : std::span(ranking).first(k)) finding.terms.emplace_back(term);
  return finding;
}

/// The k terms with the highest estimates so far.
class TopHeap {
 public:
  explicit TopHeap(std::size_t k) : k_(k) {}

  void offer(std::string_view term, std::uint64_t estimate) {
    if (order_.size() == k_ && estimate <= order_.begin()->first) return;
    auto found = estimates_.find(term);
    if (found == estimates_.end()) {
      found = estimates_.emplace(term, estimate).first;
    } else if (found->second == estimate) {
      return;
    } else {
      order_.erase({found->second, &found->first});
    }
    found->second = estimate;
    order_.emplace(estimate, &found->first);
    if (order_.size() > k_)
      estimates_.erase(estimates_.find(*order_.extract(order_.begin()).value().second));
  }

  const Counters& estimates() const { return estimates_; }

 private:
  std::size_t k_;
  Counters estimates_;
  std::set<std::pair<std::uint64_t, const std::string*>> order_;
};

/// Counts every `kStep`th statement, on average.
template <unsigned kStep>
Finding by_counting(const Occurrences& graph, std::size_t k) {
  Counters counters;
  for (std::size_t place = 0; place < graph.ids.size(); ++place) {
    if (mix64(place / 3) % kStep == 0) ++counters[graph.terms[graph.ids[place]]];
  }
  return most_frequent(counters, k);
}

Finding by_count_min(const Occurrences& graph, std::size_t k) {
  CountMin sketch(kSketchWidthBits);
  graph.for_each_term([&](std::string_view term) { sketch.add(term, 1); });
  TopHeap heap(k);
  graph.for_each_term([&](std::string_view term) { heap.offer(term, sketch.estimate(term)); });
  return most_frequent(heap.estimates(), k);
}

Finding by_misra_gries(const Occurrences& graph, std::size_t k) {
  MisraGries summary(k);
  graph.for_each_term([&](std::string_view term) { summary.add(term, 1); });
  return most_frequent(summary.counters(), k);
}

Finding by_count_sketch(const Occurrences& graph, std::size_t k) {
  std::vector<std::int64_t> cells(CountMin::kRows << kSketchWidthBits);
  TopHeap heap(k);
  graph.for_each_term([&](std::string_view term) {
    std::uint64_t hash = hash64(term);
    std::array<std::int64_t, CountMin::kRows> votes{};
    for (std::size_t row = 0; row < votes.size(); ++row, hash >>= kSketchWidthBits + 1) {
      const std::int64_t sign = (hash >> kSketchWidthBits & 1U) != 0 ? 1 : -1;
      votes[row] =
          sign * (cells[row << kSketchWidthBits | hash % (1U << kSketchWidthBits)] += sign);
    }
    const std::int64_t median =
        std::clamp(votes[0], std::min(votes[1], votes[2]), std::max(votes[1], votes[2]));
    heap.offer(term, std::max<std::int64_t>(median, 0));
  });
  return most_frequent(heap.estimates(), k);
}

/// As in the paper: Misra-Gries proposes, and Count-Min ranks those that reach the k-th largest
/// cell of its first row.
Finding by_both_sketches(const Occurrences& graph, std::size_t k) {
  CountMin sketch(kSketchWidthBits);
  MisraGries summary(k);
  graph.for_each_term([&](std::string_view term) {
    sketch.add(term, 1);
    summary.add(term, 1);
  });
  std::vector<std::uint64_t> largest(std::min(k, std::size_t{1} << kSketchWidthBits));
  std::ranges::partial_sort_copy(sketch.cells().first(1U << kSketchWidthBits), largest,
                                 std::greater());
  Counters frequent;
  for (const auto& [term, count] : summary.counters()) {
    if (sketch.estimate(term) >= largest.back()) frequent.emplace(term, sketch.estimate(term));
  }
  return most_frequent(frequent, k);
}

}  // namespace

std::span<const Rival> rivals() {
  static constexpr auto kRivals = std::to_array<Rival>({{"CM+MG, paper", by_both_sketches},
                                                        {"Count-Min", by_count_min},
                                                        {"Misra-Gries", by_misra_gries},
                                                        {"Count-Sketch", by_count_sketch},
                                                        {"5% sample", by_counting<20>},
                                                        {"hash table", by_counting<1>}});
  return kRivals;
}

std::size_t heap_in_use() {
  const struct mallinfo2 heap = ::mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

}  // namespace kognac::bench
