#include "storage/budget.hpp"

#include <algorithm>
#include <bit>

#include "storage/fail.hpp"

namespace kognac {
namespace {
constexpr std::size_t kProcessOverhead = 16 * kMiB;
constexpr std::size_t kThreadOverhead = kMiB;  // Stack, compression state and heap slack.
constexpr std::size_t kLeastScanWorker = 8 * kMiB;
constexpr std::size_t kLeastDecoders = 10 * kMiB;
// Larger segments are no faster, as they leave the CPU's caches. The cap also lets a run with
// little memory reuse the segments of a run with much.
constexpr std::size_t kLargestSegment = 96 * kMiB;
}  // namespace

Budget Budget::divide(std::size_t memory, unsigned threads) {
  if (memory < kLeastMemory) {
    fail(Failure::kBadConfig, "memory is {}; set it to at least 64MiB", format_bytes(memory));
  }
  Budget budget;
  budget.memory = memory;
  budget.threads = std::max(threads, 1U);
  budget.usable = memory - kProcessOverhead - (memory - kLeastMemory) / 32;
  budget.longest_term = std::min(memory / 16, kGiB);
  budget.read_ahead = std::min(std::bit_floor(memory / 1024), kMiB);

  budget.long_lines = 5 * budget.longest_term;
  budget.decoders = kLeastDecoders + (memory - kLeastMemory) / 3;
  const std::size_t for_workers = budget.usable - budget.long_lines - budget.decoders;
  budget.scan_workers =
      static_cast<unsigned>(std::min<std::size_t>(budget.threads, for_workers / kLeastScanWorker));
  const std::size_t each = for_workers / budget.scan_workers - kThreadOverhead;
  budget.batch_text = each >= 24 * kMiB ? 512 * kKiB : 128 * kKiB;
  budget.segment_memory = std::min(each - 8 * budget.batch_text, kLargestSegment);

  budget.segment_statements = std::size_t{3} << 20U;
  budget.range_terms = std::min(budget.usable / 128, std::size_t{1} << 22U);
  budget.range_triples = std::size_t{1} << 25U;
  budget.merge_fan_in = std::min<std::size_t>(budget.usable / (512 * kKiB), 384);
  budget.block_bytes = 16 * kKiB;
  return budget;
}

Budget Budget::beside_inputs(std::size_t files) const {
  // The lists of inputs spill to disk, but for their caches.
  Budget rest = *this;
  rest.usable -= std::min(files * kKiB, 2 * kMiB);
  return rest;
}

std::uint64_t Budget::unit_size(std::uint64_t total, std::uint64_t largest) {
  constexpr std::uint64_t kManyUnits = 64;
  constexpr std::uint64_t kSmallestUnit = 1U << 18U;
  return std::min(std::max(divide_up(total, kManyUnits), kSmallestUnit), largest);
}

std::size_t Budget::sole_share(std::size_t least, std::size_t shared,
                               std::string_view purpose) const {
  if (shared + least + kThreadOverhead > usable) {
    const std::size_t needed = (shared + least + kThreadOverhead + kProcessOverhead) / 31 * 32;
    fail(Failure::kBadConfig, "memory is {}, too little for {}; set it to at least {}MiB",
         format_bytes(memory), purpose, divide_up(needed, kMiB));
  }
  return usable - shared - kThreadOverhead;
}

WorkerPlan Budget::plan_workers(std::size_t least_each, std::size_t shared,
                                std::string_view purpose) const {
  const std::size_t for_all = sole_share(least_each, shared, purpose) + kThreadOverhead;
  const auto workers = static_cast<unsigned>(
      std::min<std::size_t>(threads, for_all / (least_each + kThreadOverhead)));
  return {workers, for_all / workers - kThreadOverhead};
}

}  // namespace kognac
