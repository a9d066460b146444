#include "storage/extmem/record_merger.hpp"

#include <algorithm>
#include <utility>

#include "storage/extmem/loser_tree.hpp"
#include "storage/extmem/record_sort.hpp"
#include "storage/extmem/tiered_merge.hpp"

namespace kognac {
namespace {

using RecordCursors = std::vector<std::unique_ptr<RecordCursor>>;

struct RecordOrder {
  /// Many runs have a subject, so the code takes in the second word too where the first leaves
  /// room.
  static std::uint64_t code_of(const RecordCursor& cursor) {
    constexpr unsigned kSecondBits = 29;
    constexpr std::uint64_t kWide = std::uint64_t{1} << 63U;
    const auto [first, second, third] = cursor.record();
    if (first >= kWide >> kSecondBits) return kWide | first >> 2U;
    return first << kSecondBits | std::min(second, (std::uint64_t{1} << kSecondBits) - 1);
  }

  std::uint64_t take(RecordCursor& cursor, std::uint64_t /*code*/) {
    *output++ = cursor.record();
    cursor.advance();
    return cursor.at_end() ? kEndOfRun : code_of(cursor);
  }

  static bool less(const RecordCursor& left, std::uint64_t /*left_code*/, const RecordCursor& right,
                   std::uint64_t /*right_code*/) {
    return RecordLess()(left.record(), right.record());
  }

  Record* output = nullptr;
};

class RecordBatches {
 public:
  explicit RecordBatches(RecordCursors cursors) : tree_(std::move(cursors), order_) {}

  std::span<const Record> next() {
    throw_if_cancelled();
    order_.output = batch_.data();
    tree_.merge();
    return {batch_.data(), order_.output};
  }

 private:
  using Tree = LoserTree<RecordCursor, RecordOrder>;

  std::vector<Record> batch_ = std::vector<Record>(Tree::kLongestStep);
  RecordOrder order_;
  Tree tree_;
};

struct RecordSpill {
  static void write(PageWriter& file, unsigned section, RecordCursors cursors) {
    RecordPageWriter run(file, section);
    RecordBatches batches(std::move(cursors));
    for (auto batch = batches.next(); !batch.empty(); batch = batches.next()) {
      for (const Record& record : batch) run.add(record);
    }
    run.finish();
  }

  static std::unique_ptr<RecordCursor> open(const StoredRun& run, std::size_t read_ahead) {
    return std::make_unique<RecordCursor>(run, read_ahead);
  }
};

/// The batch, and the pages of a spill.
constexpr std::size_t kRecordMergeOverhead = 2 * RecordPageWriter::kMemory;

}  // namespace

class RecordMerger::Tree : public RecordBatches {
 public:
  Tree(std::vector<MergeInput<RecordCursor>> inputs, const MergeLimits& limits)
      : RecordBatches(
            open_in_tiers<RecordSpill>(std::move(inputs), limits.less(kRecordMergeOverhead))) {}
};

std::size_t RecordMerger::ample_memory(const Budget& budget, std::size_t runs) {
  return MergeLimits::ample_memory(budget, runs, runs * RecordCursor::kMemory) +
         kRecordMergeOverhead;
}

RecordMerger::RecordMerger(const std::vector<StoredRun>& runs, const MergeLimits& limits) {
  std::vector<MergeInput<RecordCursor>> inputs;
  inputs.reserve(runs.size());
  for (const StoredRun& run : runs) {
    inputs.push_back({RecordCursor::kMemory, [&run](std::size_t read_ahead) {
                        return RecordSpill::open(run, read_ahead);
                      }});
  }
  tree_ = std::make_unique<Tree>(std::move(inputs), limits);
}

RecordMerger::RecordMerger(std::span<const RecordRun> runs, const RecordInterval& interval,
                           const MergeLimits& limits) {
  std::vector<MergeInput<RecordCursor>> inputs;
  inputs.reserve(runs.size());
  for (const RecordRun& run : runs) {
    inputs.push_back({RecordCursor::kMemory, [this, &run, &interval](std::size_t read_ahead) {
                        auto cursor = std::make_unique<RecordCursor>(run, interval, read_ahead);
                        records_before_ += cursor->records_before();
                        return cursor;
                      }});
  }
  tree_ = std::make_unique<Tree>(std::move(inputs), limits);
}

RecordMerger::~RecordMerger() = default;

std::span<const Record> RecordMerger::next_batch() { return tree_->next(); }

std::vector<Record> divide_runs(std::span<const RecordRun> runs, std::uint64_t interval_records,
                                const MergeLimits& limits) {
  std::vector<StoredRun> indexes;
  indexes.reserve(runs.size());
  for (const RecordRun& run : runs) indexes.push_back(run.index());
  std::vector<Record> bounds;
  std::uint64_t records = 0;
  RecordMerger(indexes, limits).for_each([&](const Record& sample) {
    if (records >= interval_records) {
      bounds.push_back(sample);
      records = 0;
    }
    records += runs.front().page_records();
  });
  return bounds;
}

std::uint64_t records_in(std::span<const RecordRun> runs) {
  std::uint64_t records = 0;
  for (const RecordRun& run : runs) records += run.pages() * run.page_records();
  return records;
}

}  // namespace kognac
