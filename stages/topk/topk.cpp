#include "topk/topk.hpp"

#include <array>
#include <functional>
#include <map>

#include "storage/formats/term_groups.hpp"
#include "storage/formats/topk/frequent_terms.hpp"
#include "topk/candidates.hpp"

namespace kognac {
namespace topk {
namespace {

constexpr FileKind kCountsKind = "CNTS";
constexpr TermRunLayout kCountsRun{0, 1};

constexpr TermGroups kTopkGroups{"topk"};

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

/// What the sketches say: `Candidates`, with the terms as a run of counts.
struct SketchedTerms {
  static fs::path path(const Job& job) { return job.folder("topk") / "candidates.kog"; }

  explicit SketchedTerms(const Job& job) {
    PageFile(path(job), kCountsKind).metadata().varints(complete, least);
  }

  bool complete = false;
  std::uint64_t least = 0;
};

void write_candidates(const Job& job, const Unit& unit) {
  const std::uint64_t k = frequent_term_limit(job.encoding);
  const Candidates found =
      k > 0 ? find_candidates(job, Segments(job), k) : Candidates{.complete = true};
  PageWriter file(unit.file, kCountsKind);
  TermPageWriter counted(file, kCountsRun.section, job.budget.block_bytes);
  for (const auto& [term, frequency] : found.terms) counted.add(term, {frequency});
  counted.finish();
  file.commit(encode_varints({found.complete ? 1U : 0U, found.least}).view());
}

PhasePlan plan_candidates(const Job& job) {
  return {{SketchedTerms::path(job)}, {.purpose = "the frequent terms"}, [&job](const Unit& unit) {
            write_candidates(job, unit);
          }};
}

/// Only where the sketches prove nothing, and only until the top has been chosen.
bool must_count_all(const Job& job) {
  return !is_committed(FrequentTerms::path(job)) && !SketchedTerms(job).complete;
}

PhasePlan plan_groups(const Job& job) {
  return must_count_all(job) ? kTopkGroups.plan_merging_groups(job) : PhasePlan();
}

PhasePlan plan_key_ranges(const Job& job) {
  return must_count_all(job) ? kTopkGroups.plan_key_ranges(job) : PhasePlan();
}

std::vector<fs::path> count_files(const Job& job) {
  return UnitFiles(job, "topk", "counts").first(KeyRanges(job, "topk").size());
}

/// Merges all terms, and keeps those that may be among the top.
PhasePlan plan_counts(const Job& job) {
  if (!must_count_all(job)) return {};
  const KeyRanges ranges(job, "topk");
  const std::vector<TermSource> runs = kTopkGroups.runs(job, ranges.segment_groups());
  const std::uint64_t least = SketchedTerms(job).least;
  return {count_files(job),
          {kMiB + least_term_merge_memory(runs), Segments::memory(runs.size()), "the terms",
           kMiB + ample_term_merge_memory(job.budget, runs)},
          [=, &job](const Unit& unit) {
            PageWriter file(unit.file, kCountsKind);
            TermPageWriter counted(file, kCountsRun.section, job.budget.block_bytes);
            Leaders leaders(frequent_term_limit(job.encoding));
            const auto limits = MergeLimits::of(job.budget, unit.memory - kMiB, job.folder("topk"));
            merge_terms(runs, ranges[unit.number], limits, [&](const MergedTerm& term) {
              const std::uint64_t count = count_and_class(term.occurrences)[0];
              if (count >= least && leaders.admit(count)) counted.add(term.text, {count});
            });
            counted.finish();
            file.commit();
          }};
}

PhasePlan plan_choice(const Job& job) {
  std::vector<fs::path> counts{SketchedTerms::path(job)};
  std::vector<fs::path> spent;
  if (!SketchedTerms(job).complete) {
    counts = count_files(job);
    spent = kTopkGroups.run_files(job, KeyRanges(job, "topk").segment_groups());
    spent.insert(spent.end(), counts.begin(), counts.end());
  }
  const auto for_each_term = [counts](const VisitCounted& visit) {
    for (const fs::path& path : counts) {
      TermRunReader run(PageFile(path, kCountsKind), kCountsRun);
      for (; !run.at_end(); run.advance()) visit(run.term(), run.value(0));
    }
  };
  return {{FrequentTerms::path(job)},
          {.purpose = "the frequent terms"},
          [=, &job](const Unit& /*unit*/) {
            write_most_frequent(job, frequent_term_limit(job.encoding), for_each_term);
          },
          spent};
}

constexpr std::array<Phase, 5> kPhases{{
    {"consult the sketches", plan_candidates},
    {"merge groups of segments", plan_groups},
    {"divide the terms", plan_key_ranges},
    {"count key ranges", plan_counts},
    {"choose the most frequent", plan_choice},
}};

}  // namespace
}  // namespace topk

Phases topk_phases() { return topk::kPhases; }

}  // namespace kognac
