#include "rewrite/segment_sort.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "storage/extmem/radix_sort.hpp"

namespace kognac::rewrite {
namespace {

constexpr std::uint64_t kLocalIdMask = (std::uint64_t{1} << kLocalIdBits) - 1;

/// Knows each term by its place among the segment's terms in the order of their final IDs. Places
/// sort as the IDs do, but are small: subjects can be counted, and the rest fits one word.
class SegmentSorter {
 public:
  SegmentSorter(const Job& job, const Segment& segment, MappedArray<Id> ids)
      : job_(job),
        segment_(segment),
        terms_(std::move(ids)),
        place_of_(MappedArray<std::uint32_t>::prefaulted(segment.terms)),
        subject_ends_(MappedArray<std::uint32_t>::prefaulted(segment.terms + 1)),
        pairs_(
            MappedArray<std::uint64_t>::prefaulted(std::max(segment.statements, segment.terms))) {}

  void find_places() {
    std::uint64_t local_id = 0;
    for (std::uint64_t& term : terms_) term = (term - job_.first_id) << kLocalIdBits | local_id++;
    radix_sort(std::span(terms_), pairs_.data(),
               [](std::uint64_t term) { return term >> kLocalIdBits; });
    for (std::uint32_t place = 0; place < terms_.size(); ++place) {
      place_of_[terms_[place] & kLocalIdMask] = place;
      terms_[place] = job_.first_id + (terms_[place] >> kLocalIdBits);
    }
  }

  void group_by_subject() {
    const std::size_t read_ahead = job_.budget.read_ahead;
    segment_.for_each_statement(
        read_ahead, [&](const Triple& triple) { ++subject_ends_[place_of_[triple.subject] + 1]; });
    std::partial_sum(subject_ends_.begin(), subject_ends_.end(), subject_ends_.begin());
    segment_.for_each_statement(read_ahead, [&](const Triple& triple) {
      pairs_[subject_ends_[place_of_[triple.subject]]++] =
          std::uint64_t{place_of_[triple.predicate]} << kLocalIdBits | place_of_[triple.object];
    });
  }

  void write(RecordPageWriter& triples) {
    // The places have served, and leave room to sort all but the largest subjects.
    place_of_ = MappedArray<std::uint32_t>();
    const MappedArray<std::uint64_t> scratch(terms_.size() / 2);
    std::size_t first = 0;
    for (std::size_t subject = 0; subject < terms_.size(); ++subject) {
      if (subject_ends_[subject] == first) continue;
      const auto pairs = pairs_.first(subject_ends_[subject]).subspan(first);
      first = subject_ends_[subject];
      if (pairs.size() > scratch.size()) {
        std::ranges::sort(pairs);
      } else if (pairs.size() > 1) {
        radix_sort(pairs, scratch.data(), std::identity());
      }
      std::uint64_t last = UINT64_MAX;
      for (const std::uint64_t pair : pairs) {
        if (pair == std::exchange(last, pair)) continue;
        triples.add({terms_[subject], terms_[pair >> kLocalIdBits], terms_[pair & kLocalIdMask]});
      }
    }
  }

 private:
  const Job& job_;
  const Segment& segment_;
  MappedArray<Id> terms_;  ///< The final IDs: by local ID at first, and then by place.
  MappedArray<std::uint32_t> place_of_;
  MappedArray<std::uint32_t> subject_ends_;
  MappedArray<std::uint64_t> pairs_;  ///< Predicate and object, grouped by subject.
};

}  // namespace

std::size_t segment_sort_memory(const Budget& budget, const Segment& segment) {
  return 16 * segment.terms + 8 * std::max(segment.statements, segment.terms) +
         PageCursor::memory(budget.read_ahead) + 256 * kKiB;
}

void sort_segment(const Job& job, const Segment& segment, MappedArray<Id> ids,
                  RecordPageWriter& triples) {
  SegmentSorter sorter(job, segment, std::move(ids));
  sorter.find_places();
  sorter.group_by_subject();
  sorter.write(triples);
}

}  // namespace kognac::rewrite
