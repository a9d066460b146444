#include "assign/class_places.hpp"

#include <algorithm>
#include <numeric>

#include "storage/formats/classes.hpp"
#include "storage/formats/column.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::assign {
namespace {

constexpr FileKind kClassPlacesKind = "PLCS";
enum ClassPlacesSection : unsigned { kMembersUpTo, kRangeShares };

fs::path class_places_path(const Job& job) { return job.folder("assign") / "class-places.kog"; }

void write_class_places(const SortedTerms& sorted, std::uint64_t classes, const fs::path& path) {
  // The terms with no class come last, as one more class.
  const MappedArray<std::uint64_t> next_place(classes + 2);
  for (const SortedRange& range : sorted) {
    for_each_pair(range.file, SortedRange::kClassSizes,
                  [&](auto number, auto terms) { next_place[number + 1] += terms; });
  }
  std::partial_sum(next_place.begin(), next_place.end(), next_place.begin());
  const std::uint64_t terms_with_class = next_place[classes];

  PageWriter file(path, kClassPlacesKind);
  write_column(file, kMembersUpTo, next_place.first(classes + 1).subspan(1), kLookupRows);
  ByteBuffer page;
  for (const SortedRange& range : sorted) {
    page.clear();
    for_each_pair(range.file, SortedRange::kClassSizes, [&](auto number, auto terms) {
      page.put_varints({number, next_place[number]});
      next_place[number] += terms;
    });
    file.add(kRangeShares, Codec::kLz4, page.view());
  }
  file.commit(encode_varints({terms_with_class}).view());
}

}  // namespace

PhasePlan ClassPlaces::plan(const Job& job) {
  const SortedTerms sorted(job);
  const std::uint64_t classes = ClassTable(job).size;
  const std::size_t pages = std::min(sorted.largest_range(), classes + 1) * 16;
  return {{class_places_path(job)},
          {(classes + 2) * sizeof(std::uint64_t) + pages, 0, "the sizes of the classes"},
          [=](const Unit& unit) { write_class_places(sorted, classes, unit.file); }};
}

ClassPlaces::ClassPlaces(const Job& job) : file_(class_places_path(job), kClassPlacesKind) {}

std::vector<ClassPlaces::Share> ClassPlaces::shares_of(std::size_t range) const {
  PageCursor pages(file_, kRangeShares);
  std::vector<Share> shares;
  for (ByteReader page(pages.read(range)); !page.at_end();) {
    shares.push_back({page.varint(), page.varint()});
  }
  return shares;
}

void ClassPlaces::copy_members_up_to(PageWriter& to) const { to.copy(0, file_, kMembersUpTo); }

}  // namespace kognac::assign
