#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string_view>
#include <vector>

#include "storage/units.hpp"

namespace kognac {

/// Workers, and the bytes that each may use.
struct WorkerPlan {
  unsigned count = 1;
  std::size_t memory_each = 0;
};

/// Folders for temporary runs, which are used side by side. Each may be on a disk of its own.
using ScratchFolders = std::vector<std::filesystem::path>;

/// The `memory` setting, divided. Every buffer that is not small and fixed is sized from here.
/// Tests shrink the fields to force many segments, ranges and merge tiers.
struct Budget {
  static constexpr std::size_t kLeastMemory = 64 * kMiB;

  /// Divides a cap on the process's peak RSS.
  static Budget divide(std::size_t memory, unsigned threads);

  /// What is left beside the list of so many input files.
  Budget beside_inputs(std::size_t files) const;

  /// As many workers as can each have `least_each` bytes once `shared` bytes are set aside.
  /// Throws `Failure::kBadConfig`, naming `purpose` and the memory needed, if not even one can.
  WorkerPlan plan_workers(std::size_t least_each, std::size_t shared,
                          std::string_view purpose) const;

  /// The same for work that one thread does: all that is left for it.
  std::size_t sole_share(std::size_t least, std::size_t shared, std::string_view purpose) const;

  /// The `scratch` setting, or `fallback` where there is none.
  ScratchFolders scratch_or(const std::filesystem::path& fallback) const {
    return scratch.empty() ? ScratchFolders{fallback} : scratch;
  }

  /// How many of `total` items go into one unit of work: at most `largest`, enough to be worth a
  /// file, and few enough to keep many threads busy to the end. The threads at hand play no part.
  static std::uint64_t unit_size(std::uint64_t total, std::uint64_t largest);

  std::size_t memory = 0;
  unsigned threads = 1;
  std::size_t usable = 0;  ///< What code, libraries and stacks leave for data.
  std::size_t longest_term = 0;
  std::size_t read_ahead = 0;  ///< The longest read of a file that is read in order.
  ScratchFolders scratch;

  // Scan's division of `usable`.
  std::size_t long_lines = 0;  ///< For the one line at a time that outgrows a batch.
  std::size_t decoders = 0;    ///< For all decompressors and document parsers together.
  unsigned scan_workers = 1;
  std::size_t batch_text = 0;      ///< Text in one batch, which may take 8 times this in all.
  std::size_t segment_memory = 0;  ///< For each scan worker's segment.

  // The largest units of work.
  std::size_t segment_statements = 0;
  std::size_t range_terms = 0;    ///< Segments' terms in one key range, repeats included.
  std::size_t range_triples = 0;  ///< Triples in one subject range.
  std::size_t merge_fan_in = 0;   ///< More runs than this are merged in groups first.
  std::size_t block_bytes = 0;    ///< Of a sorted run.
};

}  // namespace kognac
