#include "storage/formats/term_merge.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "storage/extmem/term_order.hpp"
#include "storage/extmem/tiered_merge.hpp"
#include "storage/formats/column.hpp"

namespace kognac {
namespace {

/// Stands on one term of a source at a time, among those of a key range.
class TermCursor {
 public:
  static std::size_t memory(const TermSource& source) {
    return term_reader_memory(source.longest_term) - PageCursor::memory() +
           (source.column ? PageCursor::memory() : 0);
  }

  TermCursor(const TermSource& source, std::size_t number, const KeyRange& range,
             std::size_t read_ahead)
      : run_(source.file, source.layout, range.pages.empty() ? TermPages() : range.pages[number],
             read_ahead),
        end_(range.end),
        source_(number) {
    run_.advance_to(range.first);
    if (source.column) column_.emplace(*source.column, 0, run_.position());
    load();
  }

  /// In scratch, each term names its own source.
  TermCursor(const StoredRun& run, std::size_t read_ahead)
      : run_(run.file, {run.section, 3}, TermPages(), read_ahead) {
    load();
  }

  bool at_end() const { return at_end_; }
  std::string_view term() const { return run_.term(); }
  std::size_t shared() const { return run_.shared(); }
  const Occurrence& occurrence() const { return occurrence_; }

  void advance() {
    run_.advance();
    load();
  }

 private:
  void load() {
    at_end_ = run_.at_end() || (run_.on_last_page() && !end_.empty() && run_.term() >= end_);
    if (at_end_) return;
    occurrence_ = {source_.value_or(run_.value(2)),
                   {run_.value(0), column_ ? column_->next() : run_.value(1)}};
  }

  TermRunReader run_;
  std::string_view end_;
  std::optional<std::uint64_t> source_;
  std::optional<ColumnReader> column_;
  Occurrence occurrence_;
  bool at_end_ = false;
};

using TermCursors = std::vector<std::unique_ptr<TermCursor>>;

struct OccurrenceSpill {
  static void write(PageWriter& file, unsigned section, TermCursors cursors) {
    TermPageWriter terms(file, section, kSpilledTermPage);
    const auto add = [&](const TermCursor& cursor, std::size_t shared, bool /*repeats*/) {
      const auto& [source, values] = cursor.occurrence();
      terms.add(cursor.term(), shared, {values[0], values[1], source});
    };
    TermOrder<TermCursor, decltype(add)> order(add);
    LoserTree(std::move(cursors), order).merge_all();
    terms.finish();
  }

  static std::unique_ptr<TermCursor> open(const StoredRun& run, std::size_t read_ahead) {
    return std::make_unique<TermCursor>(run, read_ahead);
  }
};

/// Gathers the occurrences of each term, and visits it once another term comes.
class OccurrenceGatherer {
 public:
  explicit OccurrenceGatherer(const std::function<void(const MergedTerm&)>& visit)
      : visit_(visit), order_(Take{this}) {}

  void merge(TermCursors cursors) {
    LoserTree(std::move(cursors), order_).merge_all();
    end_term();
  }

 private:
  struct Take {
    void operator()(const TermCursor& cursor, std::size_t shared, bool repeats) const {
      if (!repeats) {
        gatherer->end_term();
        gatherer->shared_ = shared;
      }
      gatherer->occurrences_.push_back(cursor.occurrence());
    }
    OccurrenceGatherer* gatherer;
  };

  void end_term() {
    if (!occurrences_.empty()) visit_({order_.last(), shared_, occurrences_});
    occurrences_.clear();
  }

  const std::function<void(const MergedTerm&)>& visit_;
  TermOrder<TermCursor, Take> order_;
  std::size_t shared_ = 0;
  std::vector<Occurrence> occurrences_;
};

/// The copy of the current term, its occurrences, and the list of inputs.
std::size_t term_merge_overhead(std::span<const TermSource> sources) {
  return longest_term_in(sources) + sources.size() * 192 + 256 * kKiB;
}

}  // namespace

std::vector<TermSource> term_sources_of(std::span<const Segment> segments, TermRunLayout layout) {
  std::vector<TermSource> sources;
  sources.reserve(segments.size());
  for (const Segment& segment : segments) {
    sources.push_back({segment.file, layout, segment.terms, segment.longest_term});
  }
  return sources;
}

std::size_t longest_term_in(std::span<const TermSource> sources) {
  std::size_t longest = 0;
  for (const TermSource& source : sources) longest = std::max(longest, source.longest_term);
  return longest;
}

std::size_t least_term_merge_memory(std::span<const TermSource> sources) {
  return 2 * term_reader_memory(longest_term_in(sources)) + term_merge_overhead(sources) + kMiB;
}

std::size_t ample_term_merge_memory(const Budget& budget, std::span<const TermSource> sources) {
  std::size_t cursors = 0;
  for (const TermSource& source : sources) cursors += TermCursor::memory(source);
  return MergeLimits::ample_memory(budget, sources.size(), cursors) + term_merge_overhead(sources);
}

void merge_terms(std::span<const TermSource> sources, const KeyRange& range,
                 const MergeLimits& limits, const std::function<void(const MergedTerm&)>& visit) {
  std::vector<MergeInput<TermCursor>> inputs;
  inputs.reserve(sources.size());
  for (std::size_t number = 0; number < sources.size(); ++number) {
    inputs.push_back({TermCursor::memory(sources[number]), [&, number](std::size_t read_ahead) {
                        return std::make_unique<TermCursor>(sources[number], number, range,
                                                            read_ahead);
                      }});
  }
  OccurrenceGatherer(visit).merge(
      open_in_tiers<OccurrenceSpill>(std::move(inputs), limits.less(term_merge_overhead(sources))));
}

}  // namespace kognac
