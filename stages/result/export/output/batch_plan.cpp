#include "result/export/output/batch_plan.hpp"

#include <algorithm>

#include "result/export/output/ordered_output.hpp"
#include "storage/extmem/record_sort.hpp"

namespace kognac {
namespace {

constexpr std::size_t kBytesPerId = 48;
constexpr std::size_t kMostBatchMemory = 256 * kMiB;

/// The longest term may be there three times in the batch, and as often while it is unpacked.
std::size_t fixed_memory_of_batch(const Result::Files& files) {
  return 6 * files.manifest.longest_term + kRecordSortOverhead + OutputPiece::kOverhead;
}

}  // namespace

std::size_t BatchPlan::least_memory(const Result::Files& files) {
  return fixed_memory_of_batch(files) + 4 * kLeastIds * kBytesPerId;
}

BatchPlan::BatchPlan(const Result::Files& files, const Budget& budget, std::size_t shared) {
  const std::size_t long_terms = 3 * files.manifest.longest_term;
  const std::size_t fixed = fixed_memory_of_batch(files);
  const WorkerPlan plan = budget.plan_workers(least_memory(files), shared, "reading the terms");
  const std::size_t quarter = std::min(plan.memory_each - fixed, kMostBatchMemory) / 4;
  workers = plan.count;
  ids = quarter / kBytesPerId;
  text = long_terms + 2 * quarter;
  backlog = quarter;
}

std::uint64_t BatchPlan::share_of(std::uint64_t count, std::size_t ids_each) const {
  return std::clamp<std::uint64_t>(divide_up(count, 4 * workers), 1, ids / ids_each);
}

}  // namespace kognac
