#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "storage/extmem/merge_limits.hpp"
#include "storage/extmem/scratch_runs.hpp"

namespace kognac {

/// A sorted run that a merge has yet to open.
template <class Cursor>
struct MergeInput {
  std::size_t memory = 0;  ///< What its cursor holds beside a `PageCursor`.
  std::function<std::unique_ptr<Cursor>(std::size_t read_ahead)> open;
};

/// Opens all inputs, and shares out the memory that they leave as read-ahead.
template <class Cursor>
std::vector<std::unique_ptr<Cursor>> open_side_by_side(std::span<const MergeInput<Cursor>> inputs,
                                                       const MergeLimits& limits) {
  std::size_t fixed = 0;
  for (const auto& input : inputs) fixed += input.memory;
  const std::size_t read_ahead = limits.read_ahead_of(inputs.size(), fixed);
  std::vector<std::unique_ptr<Cursor>> cursors;
  cursors.reserve(inputs.size());
  for (const auto& input : inputs) cursors.push_back(input.open(read_ahead));
  return cursors;
}

/// Returns cursors for one last merge of any number of sorted runs. If the limits do not allow
/// them all at once, it first merges some into scratch, in as many tiers as it takes.
///
/// `Spill::write(file, section, cursors)` merges cursors into a run, and
/// `Spill::open(run, read_ahead)` reads one.
template <class Spill, class Cursor>
std::vector<std::unique_ptr<Cursor>> open_in_tiers(std::vector<MergeInput<Cursor>> inputs,
                                                   const MergeLimits& limits) {
  std::size_t memory = 0;
  for (const auto& input : inputs) memory += input.memory;
  while (!limits.allow(inputs.size(), memory)) {
    const MergeLimits beside_writer = limits.less(ScratchRuns::memory(limits.scratch));
    ScratchRuns spill(limits.scratch);
    std::vector<std::size_t> spilled_memory;
    std::span<const MergeInput<Cursor>> rest = inputs;
    // Spill no more than it takes for the rest to fit.
    while (rest.size() >= 2 && !limits.allow(rest.size() + spilled_memory.size(), memory)) {
      std::size_t count = 0;
      std::size_t taken = 0;
      std::size_t largest = 0;
      for (; count < rest.size() && beside_writer.allow(count + 1, taken + rest[count].memory);
           ++count) {
        const std::size_t left = rest.size() - count + spilled_memory.size() + 1;
        if (count >= 2 && limits.allow(left, memory - taken + largest)) break;
        taken += rest[count].memory;
        largest = std::max(largest, rest[count].memory);
      }
      spill.add([&](PageWriter& file, unsigned section) {
        Spill::write(file, section, open_side_by_side(rest.first(count), beside_writer));
      });
      spilled_memory.push_back(largest);
      memory -= taken - largest;
      rest = rest.subspan(count);
    }
    inputs.erase(inputs.begin(), inputs.end() - std::ssize(rest));
    auto its_memory = spilled_memory.begin();
    for (const StoredRun& run : spill.finish()) {
      inputs.push_back(
          {*its_memory++, [run](std::size_t read_ahead) { return Spill::open(run, read_ahead); }});
    }
  }
  return open_side_by_side<Cursor>(inputs, limits);
}

}  // namespace kognac
