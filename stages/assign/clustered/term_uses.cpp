#include "assign/clustered/term_uses.hpp"

#include <algorithm>
#include <tuple>

#include "storage/formats/triple_pages.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::assign {
namespace {

/// For each range a page: the columns of `UseWord`, for the segment's terms in that range.
constexpr FileKind kUsesKind = "CUSE";

/// The most that a term takes in a page.
constexpr std::size_t kPageBytesPerTerm = 12;

constexpr std::uint64_t kSubjectFlag = kShapeBits + 1;
constexpr std::uint64_t kLocalIdMask = (std::uint64_t{1} << kLocalIdBits) - 1;
constexpr std::uint64_t kLinkLimit = std::uint64_t{1} << (2 * kLocalIdBits);

/// The uses of one segment's terms, by local ID.
class SegmentUses {
 public:
  /// Its own arrays, and a page twice over.
  static constexpr std::size_t kBytesPerTerm = 17 + 2 * kPageBytesPerTerm;

  SegmentUses(const ClusterPlan& plan, std::size_t segment)
      : ranks_(plan.segments[segment].terms), uses_(ranks_.size()), shape_places_(ranks_.size()) {
    std::size_t local = 0;
    for (const SortedRange& range : plan.sorted) {
      PageCursor routes(range.file, SortedRange::kRoutes);
      for (ColumnDecoder rows(routes.read(segment)); !rows.at_end();) {
        ranks_[local++] = range.first_rank + rows.next();
      }
      range_ends_.push_back(local);
    }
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

  void commit(const fs::path& path) const {
    PageWriter file(path, kUsesKind);
    RecordPageWriter pages(file, 0);
    std::size_t local = 0;
    for (const std::size_t end : range_ends_) {
      for (; local < end; ++local) pages.add(as_record(uses_[local]));
      pages.end_page();
    }
    file.commit();
  }

 private:
  Record as_record(std::uint64_t use) const {
    if (use == 0 || use >= kSubjectFlag) return {use, 0, 0};
    const std::uint64_t link = kLinkLimit - use;
    return {0, ranks_[link >> kLocalIdBits] + 1, ranks_[link & kLocalIdMask]};
  }

  MappedArray<std::uint64_t> ranks_;
  /// The larger wins: a subject's shape over an object's `kLinkLimit - link`, and that over 0.
  MappedArray<std::uint64_t> uses_;
  MappedArray<std::uint8_t> shape_places_;  ///< 1 + the ID of a shape term; otherwise 0.
  std::vector<std::size_t> range_ends_;
};

void join_use(Record& known, const Record& use) {
  known[kShape] |= use[kShape];
  if (use[kPredicate] == 0) return;
  if (known[kPredicate] == 0 ||
      std::tie(use[kPredicate], use[kSubject]) < std::tie(known[kPredicate], known[kSubject])) {
    known[kPredicate] = use[kPredicate];
    known[kSubject] = use[kSubject];
  }
}

}  // namespace

TermUses::TermUses(const ClusterPlan& plan) : plan_(plan) {
  const UnitFiles files = plan.files("uses");
  const WorkerPlan workers =
      plan.plan_workers(plan.segments.most(&Segment::terms) * SegmentUses::kBytesPerTerm);
  make_missing_units(plan.job, files, plan.segments.size(), workers.count,
                     [&](std::size_t segment) {
                       SegmentUses uses(plan, segment);
                       for_each_triple(plan.segments[segment].file, kSegmentTriples,
                                       [&](const Triple& triple) { uses.add(triple); });
                       uses.commit(files[segment]);
                     });
  for (std::size_t segment = 0; segment < plan.segments.size(); ++segment) {
    files_.emplace_back(files[segment], kUsesKind);
  }
}

std::size_t TermUses::gather_memory() const {
  return plan_.segments.most(&Segment::terms) * kPageBytesPerTerm;
}

void TermUses::gather(std::size_t range, std::span<Record> uses) const {
  PageCursor routes(plan_.sorted[range].file, SortedRange::kRoutes);
  for (std::size_t segment = 0; segment < files_.size(); ++segment) {
    ColumnDecoder rows(routes.read(segment));
    if (rows.at_end()) continue;
    PageCursor pages(files_[segment], 0);
    RecordPage page(pages.read(range));
    while (!rows.at_end()) join_use(uses[rows.next()], page.next());
  }
}

}  // namespace kognac::assign
