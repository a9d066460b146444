#include "storage/extmem/record_sorter.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "storage/extmem/record_merger.hpp"
#include "storage/extmem/record_sort.hpp"
#include "storage/mapped_array.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLeastBufferedRecords = 16;

}  // namespace

template <std::size_t Words>
struct RecordSorter<Words>::State {
  State(const ScratchFolders& scratch, std::size_t memory)
      : limits{memory - memory / 8, scratch}, runs(scratch) {}

  std::size_t run_length() const {
    const std::size_t overhead = kRecordSortOverhead + ScratchRuns::memory(limits.scratch);
    const std::size_t bytes = limits.memory - std::min(limits.memory / 2, overhead);
    return std::max(bytes / sizeof(Record), kLeastBufferedRecords);
  }

  std::span<const Record> sort_buffer(const Record* end) {
    throw_if_cancelled();
    const std::span<Record> records = buffer.first(end - buffer.data());
    sort_records<Words>(records);
    return records;
  }

  /// Runs hold records of three words, so shorter ones end in a zero, which takes no space.
  void write_run(std::span<const Record> records) {
    runs.add([&](PageWriter& file, unsigned section) {
      RecordPageWriter run(file, section);
      for (const Record& record : records) {
        kognac::Record padded{};
        std::ranges::copy(record, padded.begin());
        run.add(padded);
      }
      run.finish();
    });
  }

  std::span<const Record> next_merged(RecordMerger& from) {
    if constexpr (std::is_same_v<Record, kognac::Record>) {
      return from.next_batch();
    } else {
      shortened.clear();
      for (const kognac::Record& record : from.next_batch()) {
        std::copy_n(record.begin(), Words, shortened.emplace_back().begin());
      }
      return shortened;
    }
  }

  MergeLimits limits;  ///< Leaves some memory for what the heap does not give back.
  MappedArray<Record> buffer;
  ScratchRuns runs;
  bool input_ended = false;
  std::optional<RecordMerger> merger;
  std::vector<Record> shortened;
};

template <std::size_t Words>
RecordSorter<Words>::RecordSorter(const ScratchFolders& scratch, std::size_t memory)
    : state_(std::make_unique<State>(scratch, memory)) {}

template <std::size_t Words>
RecordSorter<Words>::~RecordSorter() = default;

template <std::size_t Words>
void RecordSorter<Words>::spill() {
  if (state_->buffer.size() == 0) {
    state_->buffer = MappedArray<Record>(state_->run_length());
  } else {
    state_->write_run(state_->sort_buffer(free_));
  }
  free_ = state_->buffer.begin();
  limit_ = state_->buffer.end();
}

template <std::size_t Words>
auto RecordSorter<Words>::next_batch() -> std::span<const Record> {
  State& state = *state_;
  if (!std::exchange(state.input_ended, true)) {
    const std::span<const Record> last_run = state.sort_buffer(free_);
    if (state.runs.empty()) return last_run;
    state.write_run(last_run);
    state.buffer = MappedArray<Record>();
    state.merger.emplace(state.runs.finish(), state.limits);
  }
  return state.merger ? state.next_merged(*state.merger) : std::span<const Record>();
}

template class RecordSorter<2>;
template class RecordSorter<3>;

}  // namespace kognac
