#include "topk/topk.hpp"

#include <functional>
#include <map>

#include "storage/formats/key_ranges.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "storage/work/unit_files.hpp"
#include "topk/candidates.hpp"

namespace kognac {
namespace topk {
namespace {

constexpr FileKind kCountsKind = "CNTS";
constexpr TermRunLayout kCountsRun{0, 1};

using VisitCounted = std::function<void(std::string_view term, std::uint64_t frequency)>;

/// Writes the top `k` of the terms that `for_each_term` visits, in byte order, each time that it
/// is called. It holds no terms, only how many have each frequency.
void write_most_frequent(const Job& job, std::uint64_t k,
                         const std::function<void(const VisitCounted&)>& for_each_term) {
  std::map<std::uint64_t, std::uint64_t, std::greater<>> next_place;
  for_each_term(
      [&](std::string_view /*term*/, std::uint64_t frequency) { ++next_place[frequency]; });
  std::uint64_t more_frequent = 0;
  for (auto& [frequency, terms] : next_place) more_frequent += std::exchange(terms, more_frequent);

  PageWriter file(FrequentTerms::path(job), FrequentTerms::kKind);
  TermRunWriter run(file, FrequentTerms::kRun, job.budget.block_bytes);
  for_each_term([&](std::string_view term, std::uint64_t frequency) {
    const std::uint64_t place = next_place[frequency]++;
    if (place < k) run.add(term, {place, frequency});
  });
  run.finish();
  file.commit(encode_varints({run.size()}).view());
}

/// The `k` highest frequencies so far, of terms that come in byte order.
class Leaders {
 public:
  explicit Leaders(std::uint64_t k) : free_places_(k) {}

  /// False if `k` earlier terms are as frequent, so that this one cannot be among the top.
  bool admit(std::uint64_t frequency) {
    if (free_places_ > 0) {
      --free_places_;
    } else if (const auto lowest = terms_.begin(); frequency <= lowest->first) {
      return false;
    } else if (--lowest->second == 0) {
      terms_.erase(lowest);
    }
    ++terms_[frequency];
    return true;
  }

 private:
  std::uint64_t free_places_;
  std::map<std::uint64_t, std::uint64_t> terms_;  ///< How many have each frequency.
};

/// Merges all terms, and keeps those that may be among the top `k`, which occur at least `least`
/// times. Returns the number of files.
std::size_t count_by_merging(const Job& job, const Segments& segments, std::uint64_t k,
                             std::uint64_t least, const UnitFiles& files) {
  const KeyRanges ranges = KeyRanges::plan(job, "topk", segments);
  const WorkerPlan workers = job.budget.plan_workers(TermMerge::least_memory(segments) + kMiB,
                                                     segments.memory(), "the terms");
  make_missing_units(job, files, ranges.size(), workers.count, [&](std::size_t range) {
    PageWriter file(files[range], kCountsKind);
    TermPageWriter counted(file, kCountsRun.section, job.budget.block_bytes);
    const MergeLimits limits{workers.memory_each - kMiB, job.budget.merge_fan_in, files[range]};
    const TermMerge merge{segments, kSegmentTerms, limits, ranges[range]};
    Leaders leaders(k);
    merge.run([&](std::string_view term, std::span<const Occurrence> occurrences) {
      std::uint64_t frequency = 0;
      for (const Occurrence& occurrence : occurrences) frequency += occurrence.values[0];
      if (frequency >= least && leaders.admit(frequency)) counted.add(term, {frequency});
    });
    counted.finish();
    file.commit();
  });
  return ranges.size();
}

void find_frequent_terms(const Job& job, std::uint64_t k) {
  const Segments segments(job);
  Candidates candidates{.complete = true};
  if (k > 0) candidates = find_candidates(job, segments, k);
  if (candidates.complete) {
    return write_most_frequent(job, k, [&](const VisitCounted& visit) {
      for (const auto& [term, frequency] : candidates.terms) visit(term, frequency);
    });
  }

  candidates.terms = std::vector<Candidate>();
  const UnitFiles files(job, "topk", "counts");
  const std::size_t ranges = count_by_merging(job, segments, k, candidates.least, files);
  write_most_frequent(job, k, [&](const VisitCounted& visit) {
    for (std::size_t range = 0; range < ranges; ++range) {
      TermRunReader run(PageFile(files[range], kCountsKind), kCountsRun);
      for (; !run.at_end(); run.advance()) visit(run.term(), run.value(0));
    }
  });
  for (std::size_t range = 0; range < ranges; ++range) remove_tree(files[range]);
}

}  // namespace
}  // namespace topk

void run_topk(const Job& job) {
  if (is_committed(FrequentTerms::path(job))) return;
  topk::find_frequent_terms(job, frequent_term_limit(job.encoding));
}

}  // namespace kognac
