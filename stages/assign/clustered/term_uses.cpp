#include "assign/clustered/term_uses.hpp"

#include <algorithm>
#include <tuple>

#include "assign/clustered/plan.hpp"
#include "storage/extmem/record_merger.hpp"

namespace kognac::assign {
namespace {

constexpr FileKind kRoutedRanksKind = "CRNK";

constexpr std::uint64_t kSubjectFlag = kShapeBits + 1;
constexpr std::uint64_t kLocalIdMask = (std::uint64_t{1} << kLocalIdBits) - 1;
constexpr std::uint64_t kLinkLimit = std::uint64_t{1} << (2 * kLocalIdBits);

/// The uses of one segment's terms, by local ID.
class SegmentUses {
 public:
  static constexpr std::size_t kBytesPerTerm = 17;

  SegmentUses(const ClusterPlan& plan, MappedArray<std::uint64_t> ranks)
      : ranks_(std::move(ranks)), uses_(ranks_.size()), shape_places_(ranks_.size()) {
    std::uint8_t place = 0;
    for (const std::uint64_t rank : plan.shape_ranks) {
      ++place;
      const std::uint64_t* found = std::lower_bound(ranks_.begin(), ranks_.end(), rank);
      if (found != ranks_.end() && *found == rank) shape_places_[found - ranks_.begin()] = place;
    }
  }

  void add(const Triple& triple) {
    std::uint64_t& subject = uses_[triple.subject];
    subject = std::max(subject, kSubjectFlag) | kSubjectFlag >> shape_places_[triple.predicate];
    // Local IDs are in byte order too, so the smallest local pair is the smallest pair of ranks.
    const std::uint64_t link = triple.predicate << kLocalIdBits | triple.subject;
    uses_[triple.object] = std::max(uses_[triple.object], kLinkLimit - link);
  }

  /// A subject's record is its rank, 0 and `kShape`; another's is its rank, `kPredicate` and
  /// `kSubject`.
  void write(RecordPageWriter& records) const {
    for (std::size_t local = 0; local < ranks_.size(); ++local) {
      const std::uint64_t use = uses_[local];
      if (use >= kSubjectFlag) {
        records.add({ranks_[local], 0, use});
      } else if (use != 0) {
        const std::uint64_t link = kLinkLimit - use;
        records.add({ranks_[local], ranks_[link >> kLocalIdBits] + 1, ranks_[link & kLocalIdMask]});
      }
    }
  }

 private:
  MappedArray<std::uint64_t> ranks_;
  /// The larger wins: a subject's shape over an object's `kLinkLimit - link`, and that over 0.
  MappedArray<std::uint64_t> uses_;
  MappedArray<std::uint8_t> shape_places_;  ///< 1 + the ID of a shape term; otherwise 0.
};

UnitFiles routed_rank_files(const Job& job) { return {job, "assign", "routed-ranks"}; }

std::vector<fs::path> use_files(const Job& job, const SortedTerms& sorted) {
  return UnitFiles(job, "assign", "uses").first(sorted.segment_groups.count);
}

void note_uses(const Job& job, const ClusterPlan& plan, const SegmentColumns& ranks,
               const Unit& unit) {
  const std::size_t memory = unit.memory - kRunFileMemory;
  PageWriter file(unit.file, kRunKind);
  RecordRunWriter run(file, 0, ranks.groups().size(unit.number),
                      MergeLimits::of(job.budget, memory, job.folder("assign")));
  ranks.for_each_segment(
      unit.number, "assign", memory, [&](const Segment& segment, MappedArray<std::uint64_t> own) {
        SegmentUses uses(plan, std::move(own));
        segment.for_each_statement(job.budget.read_ahead,
                                   [&](const Triple& triple) { uses.add(triple); });
        run.add_batch([&](RecordPageWriter& records) { uses.write(records); });
      });
  run.finish();
  file.commit();
}

}  // namespace

PhasePlan plan_routed_ranks(const Job& job) {
  const SortedTerms sorted(job);
  return {routed_rank_files(job).first(sorted.size()),
          {group_columns_memory(sorted) + kMiB, sorted.memory(), "the layout"},
          [sorted](const Unit& unit) {
            const SortedRange& range = sorted[unit.number];
            PageWriter file(unit.file, kRoutedRanksKind);
            write_group_columns(
                sorted, range, [rank = range.first_rank]() mutable { return rank++; }, file, 0);
            file.commit();
          }};
}

std::shared_ptr<const SegmentColumns> open_routed_ranks(const Job& job, const SortedTerms& sorted) {
  return std::make_shared<const SegmentColumns>(job, sorted, routed_rank_files(job),
                                                kRoutedRanksKind, 0);
}

PhasePlan plan_term_uses(const Job& job) {
  const SortedTerms sorted(job);
  const auto ranks = open_routed_ranks(job, sorted);
  const std::size_t for_segment =
      ranks->segments().most(&Segment::terms) * SegmentUses::kBytesPerTerm +
      PageCursor::memory(job.budget.read_ahead);
  return {use_files(job, sorted),
          {kRunFileMemory + std::max(for_segment, ranks->least_memory()), ranks->shared_memory(),
           "the layout",
           kRunFileMemory + RecordMerger::ample_memory(job.budget, ranks->groups().largest())},
          [&job, plan = ClusterPlan(job), ranks](const Unit& unit) {
            note_uses(job, plan, *ranks, unit);
          }};
}

Runs open_term_uses(const Job& job, const SortedTerms& sorted) {
  return Runs(use_files(job, sorted));
}

void gather_uses(const Runs& runs, const SortedRange& range, std::span<Record> uses) {
  runs.for_each_in(range, [&](const Record& use) {
    const auto& [rank, predicate, shape_or_subject] = use;
    Record& known = uses[rank - range.first_rank];
    if (predicate == 0) {
      known[kShape] |= shape_or_subject;
    } else if (known[kPredicate] == 0 || std::tie(predicate, shape_or_subject) <
                                             std::tie(known[kPredicate], known[kSubject])) {
      known[kPredicate] = predicate;
      known[kSubject] = shape_or_subject;
    }
  });
}

}  // namespace kognac::assign
