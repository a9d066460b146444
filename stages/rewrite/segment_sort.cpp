#include "rewrite/segment_sort.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "storage/extmem/radix_sort.hpp"

namespace kognac::rewrite {
namespace {

constexpr std::uint64_t kLocalIdMask = (std::uint64_t{1} << kLocalIdBits) - 1;

/// Knows each term by its place among the segment's terms in the order of their final IDs. Places
/// sort as the IDs do, but are small: subjects can be counted, and a triple fits one word.
class SegmentSorter {
 public:
  SegmentSorter(const Job& job, const Segment& segment, MappedArray<Id> ids)
      : job_(job),
        segment_(segment),
        ids_(std::move(ids)),
        terms_(MappedArray<Term>::prefaulted(segment.terms)),
        triples_(
            MappedArray<std::uint64_t>::prefaulted(std::max(segment.statements, segment.terms))) {}

  void count_subjects() {
    PageCursor pages(segment_.file, kSegmentStatements, {job_.budget.read_ahead});
    std::vector<std::uint64_t> subjects;
    for (std::uint64_t number = 0; number < pages.pages(); ++number) {
      decode_first_words(pages.read(number), subjects);
      for (const std::uint64_t subject : subjects) ++terms_[subject].triples;
    }
  }

  void find_places() {
    std::uint64_t local_id = 0;
    for (Id& id : ids_) id = (id - job_.first_id) << kLocalIdBits | local_id++;
    radix_sort(std::span(ids_), triples_.data(), [](Id id) { return id >> kLocalIdBits; });
    std::uint32_t start = 0;
    for (std::uint32_t place = 0; place < ids_.size(); ++place) {
      if (place + kAhead < ids_.size()) {
        __builtin_prefetch(&terms_[ids_[place + kAhead] & kLocalIdMask]);
      }
      Term& term = terms_[ids_[place] & kLocalIdMask];
      term.place = place;
      start += std::exchange(term.triples, start);
      ids_[place] = job_.first_id + (ids_[place] >> kLocalIdBits);
    }
  }

  /// Goes over each page in simple passes, whose cache misses the CPU can overlap.
  void group_by_subject() {
    PageCursor pages(segment_.file, kSegmentStatements, {job_.budget.read_ahead});
    std::vector<Record> page;
    for (std::uint64_t number = 0; number < pages.pages(); ++number) {
      decode_records(pages.read(number), page);
      for (auto& [subject, predicate, object] : page) {
        object = (std::uint64_t{terms_[subject].place} << kLocalIdBits | terms_[predicate].place)
                     << kLocalIdBits |
                 terms_[object].place;
      }
      for (auto& [subject, slot, packed] : page) {
        slot = terms_[subject].triples++;
        __builtin_prefetch(&triples_[slot]);
      }
      for (const auto& [subject, slot, packed] : page) triples_[slot] = packed;
    }
  }

  void sort_each_subject() {
    // The terms have served, and leave room to sort all but the largest subjects.
    terms_ = MappedArray<Term>();
    const MappedArray<std::uint64_t> scratch(ids_.size());
    const std::uint64_t* const last = triples_.begin() + segment_.statements;
    for (std::uint64_t* first = triples_.begin(); first != last;) {
      std::uint64_t* end = first + 1;
      while (end != last && (*end ^ *first) >> (2 * kLocalIdBits) == 0) ++end;
      const std::span triples(std::exchange(first, end), end);
      if (triples.size() > scratch.size()) {
        std::ranges::sort(triples);
      } else if (triples.size() > 1) {
        radix_sort(triples, scratch.data(), std::identity());
      }
    }
  }

  void write(RecordPageWriter& records) const {
    std::uint64_t last = UINT64_MAX;
    for (std::size_t index = 0; index < segment_.statements; ++index) {
      if (index + kAhead < segment_.statements) {
        __builtin_prefetch(&ids_[triples_[index + kAhead] & kLocalIdMask]);
      }
      const std::uint64_t triple = triples_[index];
      if (triple == std::exchange(last, triple)) continue;
      records.add({ids_[triple >> (2 * kLocalIdBits)], ids_[triple >> kLocalIdBits & kLocalIdMask],
                   ids_[triple & kLocalIdMask]});
    }
  }

 private:
  static constexpr std::size_t kAhead = 24;

  struct Term {
    std::uint32_t place;
    std::uint32_t triples;  ///< How many it is the subject of, and then where the next one goes.
  };

  const Job& job_;
  const Segment& segment_;
  MappedArray<Id> ids_;      ///< The final IDs: by local ID at first, and then by place.
  MappedArray<Term> terms_;  ///< By local ID.
  MappedArray<std::uint64_t> triples_;
};

}  // namespace

std::size_t segment_sort_memory(const Budget& budget, const Segment& segment) {
  return 16 * segment.terms + 8 * std::max(segment.statements, segment.terms) +
         PageCursor::memory(budget.read_ahead) + 256 * kKiB;
}

void sort_segment(const Job& job, const Segment& segment, MappedArray<Id> ids,
                  RecordPageWriter& triples) {
  SegmentSorter sorter(job, segment, std::move(ids));
  sorter.count_subjects();
  sorter.find_places();
  sorter.group_by_subject();
  sorter.sort_each_subject();
  sorter.write(triples);
}

}  // namespace kognac::rewrite
