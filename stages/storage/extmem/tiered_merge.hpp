#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "storage/extmem/merge_heap.hpp"
#include "storage/files/commit.hpp"

namespace kognac {

struct MergeLimits {
  std::size_t memory = 0;  ///< For the cursors; two are merged whatever it says.
  std::size_t fan_in = 0;
  fs::path scratch;  ///< How the names of this merge's scratch files start.
};

/// Merges any number of sorted sources: at once if the limits allow, otherwise in tiers.
///
/// `memory_of(i)` is what the cursor from `open(i)` takes. `Spill` names the scratch format:
/// `Spill::write(path, cursors)` merges cursors into a file, and `Spill::open(path)` reads it.
template <class Spill, class MemoryOf, class Open, class Visit>
void merge_in_tiers(std::size_t sources, MemoryOf memory_of, Open open, const MergeLimits& limits,
                    Visit visit) {
  struct Run {
    std::size_t number;  ///< Sources first, then scratch files.
    std::size_t memory;
  };
  const auto scratch_path = [&](std::size_t number) {
    return limits.scratch.native() + "-" + std::to_string(number) + std::string(kTemporarySuffix);
  };
  std::deque<Run> waiting;
  std::size_t waiting_memory = 0;
  for (std::size_t source = 0; source < sources; ++source) {
    waiting.push_back({source, memory_of(source)});
    waiting_memory += waiting.back().memory;
  }
  const auto fits = [&](std::size_t runs, std::size_t memory) {
    return runs <= 2 || (runs <= limits.fan_in && memory <= limits.memory);
  };

  for (std::size_t next_number = sources;; ++next_number) {
    const bool last = fits(waiting.size(), waiting_memory);
    std::vector<decltype(Spill::open(fs::path()))> cursors;
    std::vector<std::size_t> used_up;
    std::size_t memory = 0;
    std::size_t largest = 0;
    while (!waiting.empty() && fits(cursors.size() + 1, memory + waiting.front().memory)) {
      // Spill no more than it takes for the rest to fit.
      if (!last && cursors.size() >= 2 && fits(waiting.size() + 1, waiting_memory + largest)) break;
      const Run run = waiting.front();
      waiting.pop_front();
      waiting_memory -= run.memory;
      memory += run.memory;
      largest = std::max(largest, run.memory);
      if (run.number < sources) {
        cursors.push_back(open(run.number));
      } else {
        cursors.push_back(Spill::open(scratch_path(run.number)));
        used_up.push_back(run.number);
      }
    }
    if (last) {
      merge_cursors(cursors, visit);
    } else {
      Spill::write(scratch_path(next_number), cursors);
      waiting.push_back({next_number, largest});
      waiting_memory += largest;
    }
    for (const std::size_t number : used_up) remove_tree(scratch_path(number));
    if (last) return;
  }
}

}  // namespace kognac
