#include "storage/extmem/record_sorter.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "storage/extmem/record_merger.hpp"
#include "storage/extmem/record_sort.hpp"
#include "storage/extmem/scratch_file.hpp"
#include "storage/mapped_array.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLeastBufferedRecords = 16;
constexpr std::size_t kLeastMergeBlock = 16 * kKiB;
constexpr std::size_t kMostRunsInMerge = 4096;

template <class Record>
void append_records(ScratchFile& file, std::span<const Record> records) {
  file.append({reinterpret_cast<const char*>(records.data()), records.size_bytes()});
}

}  // namespace

/// All runs but the last are equally long, so that any number of them takes no memory.
template <std::size_t Words>
struct RecordSorter<Words>::State {
  State(fs::path scratch_folder, std::size_t memory)
      : folder(std::move(scratch_folder)),
        run_length(std::max((memory - std::min(memory / 3, kRecordSortOverhead)) / sizeof(Record),
                            kLeastBufferedRecords)) {}

  std::span<const Record> sort_buffer(const Record* end) {
    throw_if_cancelled();
    const std::span<Record> records = buffer.first(end - buffer.data());
    sort_records<Words>(records);
    return records;
  }

  void write_run(std::span<const Record> records) {
    if (!runs) runs.emplace(folder);
    append_records(*runs, records);
    spilled += records.size();
  }

  /// Merges in tiers until one last merge is left, and starts it.
  void start_merging(ScratchFile& file) {
    const std::span<Record> memory = buffer.first(buffer.size());
    const std::size_t fan_in =
        std::clamp<std::size_t>(memory.size_bytes() / kLeastMergeBlock, 4, kMostRunsInMerge) - 1;
    for (; divide_up(spilled, run_length) > fan_in; run_length *= fan_in) {
      ScratchFile longer_runs(folder);
      for (std::uint64_t begin = 0; begin < spilled; begin += run_length * fan_in) {
        const std::uint64_t end = std::min(begin + run_length * fan_in, spilled);
        RecordMerger<Record> group(file, begin, end, run_length, memory);
        for (auto batch = group.next_batch(); !batch.empty(); batch = group.next_batch()) {
          append_records(longer_runs, batch);
        }
      }
      file = std::move(longer_runs);
    }
    merger.emplace(file, 0, spilled, run_length, memory);
  }

  fs::path folder;
  std::uint64_t run_length;
  MappedArray<Record> buffer;
  std::optional<ScratchFile> runs;
  std::uint64_t spilled = 0;
  bool input_ended = false;
  std::optional<RecordMerger<Record>> merger;
};

template <std::size_t Words>
RecordSorter<Words>::RecordSorter(const std::filesystem::path& folder, std::size_t memory)
    : state_(std::make_unique<State>(folder, memory)) {}

template <std::size_t Words>
RecordSorter<Words>::~RecordSorter() = default;

template <std::size_t Words>
void RecordSorter<Words>::spill() {
  if (state_->buffer.size() == 0) {
    state_->buffer = MappedArray<Record>(state_->run_length);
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
    if (!state.runs) return last_run;
    ScratchFile& runs = *state.runs;
    state.write_run(last_run);
    state.start_merging(runs);
  }
  return state.merger ? state.merger->next_batch() : std::span<const Record>();
}

template class RecordSorter<2>;
template class RecordSorter<3>;

}  // namespace kognac
