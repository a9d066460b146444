#include "assign/clustered/plan.hpp"

#include <algorithm>
#include <functional>
#include <mutex>

#include "storage/formats/classes.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/sorted_terms.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/parallel.hpp"

namespace kognac::assign {
namespace {

/// Finds the largest numbers, repeats included, in room for twice as many.
class LargestNumbers {
 public:
  explicit LargestNumbers(std::size_t wanted) : wanted_(wanted) {}

  void add(std::uint64_t number) {
    if (number <= floor_) return;
    numbers_.push_back(number);
    if (numbers_.size() == 2 * wanted_) prune();
  }

  void add(const LargestNumbers& other) {
    for (const std::uint64_t number : other.numbers_) add(number);
  }

  /// Drops the others, and returns the smallest of those wanted; 0 if there are too few.
  std::uint64_t prune() {
    if (numbers_.size() < wanted_) return 0;
    const auto last = numbers_.begin() + static_cast<std::ptrdiff_t>(wanted_ - 1);
    std::nth_element(numbers_.begin(), last, numbers_.end(), std::greater());
    numbers_.resize(wanted_);
    return floor_ = numbers_.back();
  }

 private:
  std::size_t wanted_;
  std::uint64_t floor_ = 0;
  std::vector<std::uint64_t> numbers_;
};

constexpr FileKind kHubsKind = "HUBS";

fs::path hubs_path(const Job& job) { return job.folder("assign") / "hubs.kog"; }

/// The file has only metadata: the hubs' threshold, and the ranks of the first IDs.
void find_hubs(const Job& job, const Unit& unit) {
  const SortedTerms sorted(job);
  std::vector<std::uint64_t> shape_ranks(
      std::min<std::uint64_t>(FrequentTerms(job).size, kShapeTerms));
  const std::size_t wanted = job.encoding.hub_limit + 1;
  LargestNumbers overall(wanted);
  std::mutex mutex;
  const WorkerPlan workers =
      job.budget.plan_workers(32 * wanted + kMiB, sorted.memory(), "the layout");
  parallel_for(sorted.size(), workers.count, [&](std::size_t number) {
    const SortedRange& range = sorted[number];
    ColumnReader frequencies(range.file, SortedRange::kFrequencyOf);
    ColumnReader places(range.file, SortedRange::kFrequentPlace);
    LargestNumbers largest(wanted);
    for (std::uint64_t row = 0; row < range.size; ++row) {
      largest.add(frequencies.next());
      const std::uint64_t place = places.next();
      if (place != 0 && place <= kShapeTerms) shape_ranks.at(place - 1) = range.first_rank + row;
    }
    const std::lock_guard lock(mutex);
    overall.add(largest);
  });
  ByteBuffer found = encode_varints({overall.prune()});
  for (const std::uint64_t rank : shape_ranks) found.put_varint(rank);
  PageWriter(unit.file, kHubsKind).commit(found.view());
}

}  // namespace

PhasePlan ClusterPlan::plan(const Job& job) {
  return {{hubs_path(job)}, {.purpose = "the layout"}, [&job](const Unit& unit) {
            find_hubs(job, unit);
          }};
}

ClusterPlan::ClusterPlan(const Job& job) : classes(ClassTable(job).size) {
  const PageFile file(hubs_path(job), kHubsKind);
  ByteReader found = file.metadata();
  hub_threshold = found.varint();
  while (!found.at_end()) shape_ranks.push_back(found.varint());
}

}  // namespace kognac::assign
