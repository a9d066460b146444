#include "storage/extmem/term_sorter.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "storage/extmem/term_order.hpp"
#include "storage/extmem/term_run.hpp"
#include "storage/extmem/term_sort.hpp"
#include "storage/extmem/tiered_merge.hpp"
#include "storage/mapped_array.hpp"

namespace kognac {
namespace {

using Payload = TermSorter::Payload;
using TermReaders = std::vector<std::unique_ptr<TermRunReader>>;

/// Terms from the start of one block of memory and payloads from its end, with room between them
/// to sort.
class TermBlock {
 public:
  explicit TermBlock(std::size_t bytes)
      : memory_(round_up(bytes, sizeof(SortedTerm))), arena_(memory_.data()) {}

  bool empty() const { return arena_.terms() == 0; }

  bool has_room_for(std::string_view term) const {
    constexpr std::size_t kPerTerm = sizeof(Payload) + 2 * sizeof(SortedTerm);
    return arena_.bytes() + term.size() + TermArena::kOverhead + sizeof(SortedTerm) +
               (arena_.terms() + std::size_t{1}) * kPerTerm <=
           memory_.size();
  }

  void add(std::string_view term, const Payload& payload) {
    payload_of(arena_.terms()) = payload;
    arena_.add(term);
  }

  std::span<const SortedTerm> sort() const {
    throw_if_cancelled();
    void* const free_space = memory_.data() + round_up(arena_.bytes(), sizeof(SortedTerm));
    const std::span<SortedTerm> both(static_cast<SortedTerm*>(free_space),
                                     std::size_t{2} * arena_.terms());
    sort_terms(arena_, both.first(arena_.terms()), both.last(arena_.terms()));
    return both.first(arena_.terms());
  }

  TermSorter::Entry entry(const SortedTerm& term) const {
    return {arena_.text(term.offset), payload_of(term.number)};
  }

  void clear() { arena_ = TermArena(memory_.data()); }

 private:
  Payload& payload_of(std::size_t number) const {
    return *(static_cast<Payload*>(static_cast<void*>(memory_.end())) - 1 - number);
  }

  MappedArray<char> memory_;
  TermArena arena_;
};

struct PayloadSpill {
  static void write(PageWriter& file, unsigned section, TermReaders readers) {
    TermPageWriter run(file, section, kSpilledTermPage);
    const auto add = [&](const TermRunReader& reader, std::size_t shared, bool /*repeats*/) {
      run.add(reader.term(), shared, {reader.value(0), reader.value(1)});
    };
    TermOrder<TermRunReader, decltype(add)> order(add);
    LoserTree(std::move(readers), order).merge_all();
    run.finish();
  }

  static std::unique_ptr<TermRunReader> open(const StoredRun& run, std::size_t read_ahead) {
    return std::make_unique<TermRunReader>(run.file, TermRunLayout{run.section, 2}, TermPages(),
                                           read_ahead);
  }
};

class PayloadMerge {
 public:
  explicit PayloadMerge(TermReaders readers)
      : order_(KeepPayload{&payload_}), tree_(std::move(readers), order_) {}

  std::optional<TermSorter::Entry> next() {
    if (!tree_.merge(1)) return std::nullopt;
    return TermSorter::Entry{order_.last(), payload_};
  }

 private:
  struct KeepPayload {
    void operator()(const TermRunReader& reader, std::size_t /*shared*/, bool /*repeats*/) const {
      *payload = {reader.value(0), reader.value(1)};
    }
    Payload* payload;
  };
  using Order = TermOrder<TermRunReader, KeepPayload>;

  Payload payload_{};
  Order order_;
  LoserTree<TermRunReader, Order> tree_;
};

}  // namespace

class TermSorter::State {
 public:
  State(const ScratchFolders& scratch, std::size_t memory)
      : limits_{memory - memory / 8, scratch}, runs_(scratch), block_(block_bytes()) {}

  void push(std::string_view term, const Payload& payload) {
    if (!block_.has_room_for(term)) spill_block();
    if (block_.has_room_for(term)) return block_.add(term, payload);
    spill(1, [&](std::size_t /*index*/) { return Entry{term, payload}; });
  }

  const Entry* next() {
    if (!std::exchange(input_ended_, true)) end_input();
    current_.reset();
    if (merge_) {
      current_ = merge_->next();
    } else if (!unread_.empty()) {
      current_ = block_.entry(unread_.front());
      unread_ = unread_.subspan(1);
    }
    return current_ ? &*current_ : nullptr;
  }

 private:
  /// An arena's offsets have 32 bits.
  std::size_t block_bytes() const {
    const std::size_t overhead = ScratchRuns::memory(limits_.scratch) + 256 * kKiB;
    return std::min(limits_.memory - std::min(limits_.memory / 2, overhead), 2 * kGiB);
  }

  template <class EntryAt>
  void spill(std::size_t count, EntryAt entry_at) {
    std::size_t longest = 0;
    runs_.add([&](PageWriter& file, unsigned section) {
      TermPageWriter run(file, section, kSpilledTermPage);
      std::string_view previous;
      for (std::size_t index = 0; index < count; ++index) {
        const auto [term, payload] = entry_at(index);
        run.add(term, common_prefix(std::exchange(previous, term), term), {payload[0], payload[1]});
        longest = std::max(longest, term.size());
      }
      run.finish();
    });
    longest_terms_.push_back(longest);
  }

  void spill_block() {
    if (block_.empty()) return;
    const std::span<const SortedTerm> sorted = block_.sort();
    spill(sorted.size(), [&](std::size_t index) { return block_.entry(sorted[index]); });
    block_.clear();
  }

  void end_input() {
    if (runs_.empty()) {
      if (!block_.empty()) unread_ = block_.sort();
      return;
    }
    spill_block();
    block_ = TermBlock(0);
    std::vector<MergeInput<TermRunReader>> inputs;
    for (const StoredRun& run : runs_.finish()) {
      inputs.push_back(
          {term_reader_memory(longest_terms_[inputs.size()]),
           [run](std::size_t read_ahead) { return PayloadSpill::open(run, read_ahead); }});
    }
    merge_.emplace(open_in_tiers<PayloadSpill>(std::move(inputs),
                                               limits_.less(std::ranges::max(longest_terms_))));
  }

  MergeLimits limits_;  ///< Leaves some memory for what the heap does not give back.
  ScratchRuns runs_;
  std::vector<std::size_t> longest_terms_;  ///< Of each run.
  TermBlock block_;
  bool input_ended_ = false;
  std::span<const SortedTerm> unread_;
  std::optional<PayloadMerge> merge_;
  std::optional<Entry> current_;
};

TermSorter::TermSorter(const ScratchFolders& scratch, std::size_t memory)
    : state_(std::make_unique<State>(scratch, memory)) {}

TermSorter::~TermSorter() = default;

void TermSorter::push(std::string_view term, const Payload& payload) {
  state_->push(term, payload);
}

const TermSorter::Entry* TermSorter::next() { return state_->next(); }

}  // namespace kognac
