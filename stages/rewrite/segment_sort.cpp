#include "rewrite/segment_sort.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "rewrite/triple_runs.hpp"
#include "storage/formats/assignment.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::rewrite {
namespace {

constexpr std::uint64_t kLocalIdMask = (std::uint64_t{1} << kLocalIdBits) - 1;

/// Sorts by the bits above the local ID, lowest digit first.
void sort_by_final_id(std::span<std::uint64_t> terms, std::span<std::uint64_t> scratch) {
  if (terms.empty()) return;
  constexpr unsigned kDigitBits = 11;
  const auto bits = static_cast<unsigned>(std::bit_width(std::ranges::max(terms)));
  std::span<std::uint64_t> from = terms;
  for (unsigned shift = kLocalIdBits; shift < bits; shift += kDigitBits) {
    const auto digit = [shift](std::uint64_t term) { return (term >> shift) % (1U << kDigitBits); };
    std::array<std::uint32_t, 1U << kDigitBits> next{};
    for (const std::uint64_t term : from) ++next[digit(term)];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (const std::uint64_t term : from) scratch[next[digit(term)]++] = term;
    std::swap(from, scratch);
  }
  if (from.data() != terms.data()) std::ranges::copy(from, terms.begin());
}

void sort_few(std::span<std::uint64_t> pairs) {
  if (pairs.size() > 24) return std::sort(pairs.begin(), pairs.end());
  for (std::size_t next = 1; next < pairs.size(); ++next) {
    const std::uint64_t pair = pairs[next];
    std::size_t place = next;
    for (; place > 0 && pair < pairs[place - 1]; --place) pairs[place] = pairs[place - 1];
    pairs[place] = pair;
  }
}

/// Knows each term by its place among the segment's terms in the order of their final IDs. Places
/// sort as the IDs do, but are small: subjects can be counted, and the rest fits one word.
class SegmentSorter {
 public:
  SegmentSorter(const Segment& segment, Id first_id)
      : segment_(segment),
        first_id_(first_id),
        terms_(MappedArray<std::uint64_t>::prefaulted(segment.terms)),
        place_of_(MappedArray<std::uint32_t>::prefaulted(segment.terms)),
        subject_ends_(MappedArray<std::uint32_t>::prefaulted(segment.terms + 1)),
        pairs_(
            MappedArray<std::uint64_t>::prefaulted(std::max(segment.statements, segment.terms))) {}

  void load_ids(std::size_t number, std::span<const PageFile> parts) {
    std::uint64_t local_id = 0;
    for (const PageFile& part : parts) {
      for_each_in_page(part, DictionaryPart::kSegmentIds, number, [&](Id id) {
        if (local_id == terms_.size()) part.throw_damaged("it does not fit the segments");
        terms_[local_id] = (id - first_id_) << kLocalIdBits | local_id;
        ++local_id;
      });
    }
    if (local_id != terms_.size()) parts.front().throw_damaged("it does not fit the segments");
    sort_by_final_id(terms_, pairs_.first(terms_.size()));
    for (std::uint32_t place = 0; place < terms_.size(); ++place) {
      place_of_[terms_[place] & kLocalIdMask] = place;
    }
  }

  void group_by_subject() {
    for_each_triple(segment_.file, kSegmentTriples,
                    [&](const Triple& triple) { ++subject_ends_[place_of_[triple.subject] + 1]; });
    std::partial_sum(subject_ends_.begin(), subject_ends_.end(), subject_ends_.begin());
    for_each_triple(segment_.file, kSegmentTriples, [&](const Triple& triple) {
      pairs_[subject_ends_[place_of_[triple.subject]]++] =
          std::uint64_t{place_of_[triple.predicate]} << kLocalIdBits | place_of_[triple.object];
    });
  }

  void write(TripleRunWriter& run) const {
    std::size_t first = 0;
    for (std::size_t subject = 0; subject < terms_.size(); ++subject) {
      const auto pairs = pairs_.first(subject_ends_[subject]).subspan(first);
      first = subject_ends_[subject];
      sort_few(pairs);
      std::uint64_t last = UINT64_MAX;
      for (const std::uint64_t pair : pairs) {
        if (pair == std::exchange(last, pair)) continue;
        run.add({id_at(subject), id_at(pair >> kLocalIdBits), id_at(pair & kLocalIdMask)});
      }
    }
  }

 private:
  Id id_at(std::uint64_t place) const { return first_id_ + (terms_[place] >> kLocalIdBits); }

  const Segment& segment_;
  const Id first_id_;
  MappedArray<std::uint64_t> terms_;  ///< By place: the final ID above the local one.
  MappedArray<std::uint32_t> place_of_;
  MappedArray<std::uint32_t> subject_ends_;
  MappedArray<std::uint64_t> pairs_;  ///< Predicate and object, grouped by subject.
};

}  // namespace

std::size_t segment_sort_memory(const Segment& segment) {
  return 16 * segment.terms + 8 * std::max(segment.statements, segment.terms) + kMiB;
}

void sort_segment(const Job& job, const Segment& segment, std::size_t number,
                  std::span<const PageFile> parts, const fs::path& run) {
  SegmentSorter sorter(segment, job.first_id);
  sorter.load_ids(number, parts);
  sorter.group_by_subject();
  TripleRunWriter writer(run);
  sorter.write(writer);
  writer.finish().commit();
}

}  // namespace kognac::rewrite
