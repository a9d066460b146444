#include "topk/candidates.hpp"

#include <algorithm>
#include <atomic>
#include <functional>

#include "storage/formats/column.hpp"
#include "storage/formats/topk/count_min.hpp"
#include "storage/parallel.hpp"
#include "topk/misra_gries.hpp"

namespace kognac::topk {
namespace {

constexpr std::size_t kCounters = 4096;
constexpr std::size_t kSketchMemory = 12 * kMiB;

struct Sketches {
  void add(const Segment& segment) {
    for (TermRunReader heavy(segment.file, kHeavyTerms); !heavy.at_end(); heavy.advance()) {
      if (heavy.value(0) <= segment.heavy_floor) continue;
      misra_gries.add(heavy.term(), heavy.value(0) - segment.heavy_floor);
    }
    misra_gries.add_error(segment.heavy_floor);
    ColumnReader cells(segment.file, kCountMinCells);
    for (std::uint64_t& cell : count_min.cells()) cell += cells.next();
  }

  MisraGries misra_gries{kCounters};
  CountMin count_min;
};

/// 0 if there are fewer than `k`.
std::uint64_t kth_highest(const std::vector<Candidate>& terms, std::uint64_t k) {
  if (terms.size() < k) return 0;
  std::vector<std::uint64_t> frequencies;
  frequencies.reserve(terms.size());
  for (const Candidate& candidate : terms) frequencies.push_back(candidate.frequency);
  std::ranges::sort(frequencies, std::greater());
  return frequencies[k - 1];
}

/// Leaves out the terms that k others are sure to beat.
std::vector<Candidate> propose(const Sketches& sketches, std::uint64_t k) {
  std::vector<Candidate> terms;
  for (const auto& [term, at_least] : sketches.misra_gries.counters()) {
    terms.push_back({term, at_least});
  }
  const std::uint64_t to_beat = kth_highest(terms, k);
  std::erase_if(terms, [&](const Candidate& candidate) {
    return std::min(candidate.frequency + sketches.misra_gries.error(),
                    sketches.count_min.estimate(candidate.term)) < to_beat;
  });
  std::ranges::sort(terms, {}, &Candidate::term);
  return terms;
}

void count_exactly(const Job& job, const Segments& segments, std::vector<Candidate>& terms) {
  for (Candidate& candidate : terms) candidate.frequency = 0;
  const WorkerPlan workers =
      job.budget.plan_workers(2 * term_reader_memory(segments.most(&Segment::longest_term)),
                              kSketchMemory + segments.memory(), "the frequent terms");
  parallel_for(segments.size(), workers.count, [&](std::size_t segment) {
    TermRunReader run(segments[segment].file, kSegmentTerms);
    TermRunReader index(segments[segment].file, kSegmentTerms.index());
    for (Candidate& candidate : terms) {
      if (run.leap_to(candidate.term, index)) std::atomic_ref(candidate.frequency) += run.value(0);
    }
  });
}

}  // namespace

Candidates find_candidates(const Job& job, const Segments& segments, std::uint64_t k) {
  Sketches sketches;
  for (const Segment& segment : segments) sketches.add(segment);

  Candidates candidates{propose(sketches, k)};
  count_exactly(job, segments, candidates.terms);
  candidates.least = kth_highest(candidates.terms, k);
  // A term that Misra-Gries does not list occurs at most `error` times.
  const std::uint64_t error = sketches.misra_gries.error();
  candidates.complete = error == 0 || candidates.least > error;
  return candidates;
}

}  // namespace kognac::topk
