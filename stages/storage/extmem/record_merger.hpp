#pragma once

#include <stxxl/bits/algo/losertree.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "storage/extmem/record_sort.hpp"
#include "storage/extmem/scratch_file.hpp"

namespace kognac {

/// Merges sorted runs of a scratch file with STXXL's loser tree, and frees the disk as it reads.
///
/// STXXL's `runs_merger` wraps the same tree, but keeps state for every block of the data, so its
/// memory has no bound; it also takes its disks from a process-wide list, and prints. Here the tree
/// is fed directly, and an I/O error or a cancellation passes through it on the caller's thread.
template <class Record>
class RecordMerger {
 public:
  /// Merges the records from `begin` to `end`, which form runs of `run_length`, the last perhaps
  /// shorter. `memory` needs room for a record of each run, and one more.
  RecordMerger(const ScratchFile& file, std::uint64_t begin, std::uint64_t end,
               std::uint64_t run_length, std::span<Record> memory)
      : remaining_(end - begin) {
    const std::size_t runs = divide_up(remaining_, run_length);
    const std::size_t block = std::clamp<std::size_t>(memory.size() / (runs + 1), 1, kLargestBlock);
    for (std::size_t run = 0; run < runs; ++run) {
      const std::uint64_t first = begin + run * run_length;
      source_.readers.emplace_back(file, first, std::min(first + run_length, end),
                                   memory.subspan(run * block, block));
    }
    output_ = memory.subspan(runs * block, block);
    tree_.emplace(&source_, static_cast<stxxl::int_type>(runs), CursorLess());
  }

  /// Valid until the next call; empty at the end.
  std::span<const Record> next_batch() {
    const auto batch = output_.first(std::min<std::uint64_t>(output_.size(), remaining_));
    tree_->multi_merge(batch.data(), batch.data() + batch.size());
    remaining_ -= batch.size();
    return batch;
  }

 private:
  static constexpr std::size_t kLargestBlock = 32 * kKiB;
  static constexpr std::uint64_t kDiscardStep = kMiB;
  static constexpr Record kSentinel = {~std::uint64_t{0}};

  /// One run, a block at a time, and then the sentinel for ever.
  class RunReader {
   public:
    RunReader() = default;
    RunReader(const ScratchFile& file, std::uint64_t begin, std::uint64_t end,
              std::span<Record> block)
        : file_(&file),
          block_(block),
          kept_(begin * sizeof(Record)),
          offset_(kept_),
          end_(end * sizeof(Record)) {
      refill();
    }

    const Record& head() const { return *head_; }
    void advance() {
      if (++head_ == last_) refill();
    }

   private:
    void refill() {
      const std::size_t bytes = std::min<std::uint64_t>(block_.size_bytes(), end_ - offset_);
      head_ = bytes == 0 ? &kSentinel : block_.data();
      last_ = head_ + std::max<std::size_t>(bytes / sizeof(Record), 1);
      if (bytes == 0) return;

      file_->read_at(offset_, {reinterpret_cast<char*>(block_.data()), bytes});
      offset_ += bytes;
      if (offset_ < end_) file_->prefetch(offset_, std::min<std::uint64_t>(bytes, end_ - offset_));
      if (offset_ - kept_ >= kDiscardStep) {
        const std::uint64_t boundary = offset_ / kDiscardStep * kDiscardStep;
        file_->discard(kept_, boundary - kept_);
        kept_ = boundary;
      }
    }

    const Record* head_ = &kSentinel;
    const Record* last_ = &kSentinel + 1;
    const ScratchFile* file_ = nullptr;
    std::span<Record> block_;
    std::uint64_t kept_ = 0;
    std::uint64_t offset_ = 0;
    std::uint64_t end_ = 0;
  };

  // The tree dictates the names in these three.
  struct Source {
    RunReader pull_block() { return readers[pulled++]; }

    std::vector<RunReader> readers;
    std::size_t pulled = 0;
  };
  struct Cursor {
    using prefetcher_type = Source;
    using value_type = Record;

    Source*& prefetcher() { return source; }
    const Record& current() const { return buffer.head(); }
    void operator++() { buffer.advance(); }
    void make_inf() { buffer = RunReader(); }

    RunReader buffer;
    Source* source = nullptr;
  };
  struct CursorLess {
    bool operator()(const Cursor& left, const Cursor& right) const {
      return RecordLess()(left.current(), right.current());
    }
  };

  std::uint64_t remaining_;
  Source source_;
  std::span<Record> output_;
  std::optional<stxxl::loser_tree<Cursor, CursorLess>> tree_;
};

}  // namespace kognac
