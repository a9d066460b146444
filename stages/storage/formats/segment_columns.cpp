#include "storage/formats/segment_columns.hpp"

#include <algorithm>
#include <optional>

#include "storage/extmem/scratch_runs.hpp"
#include "storage/formats/term_groups.hpp"

namespace kognac {
namespace {

/// A column's open page and table.
constexpr std::size_t kColumnWriterMemory = 12 * kKiB;

/// One group's values, from its page of each range in turn.
class GroupColumn {
 public:
  GroupColumn(std::span<const PageFile> ranges, unsigned section, std::size_t group)
      : ranges_(ranges), section_(section), group_(group) {}

  std::uint64_t next() {
    if (column_.at_end() && !turn_page()) throw_misfit();
    return column_.next();
  }

  void expect_end() {
    if (!column_.at_end() || turn_page()) throw_misfit();
  }

 private:
  bool turn_page() {
    while (column_.at_end() && next_range_ < ranges_.size()) {
      column_ = ColumnDecoder(page_.emplace(ranges_[next_range_++], section_).read(group_));
    }
    return !column_.at_end();
  }

  [[noreturn]] void throw_misfit() const {
    ranges_.front().throw_damaged("it does not fit the segments");
  }

  std::span<const PageFile> ranges_;
  unsigned section_;
  std::size_t group_;
  std::size_t next_range_ = 0;
  std::optional<PageCursor> page_;
  ColumnDecoder column_;
};

template <class Column>
MappedArray<std::uint64_t> read_values(Column& column, std::size_t count) {
  auto values = MappedArray<std::uint64_t>::prefaulted(count);
  for (std::uint64_t& value : values) value = column.next();
  return values;
}

MappedArray<std::uint64_t> read_all_values(GroupColumn column, std::size_t count) {
  MappedArray<std::uint64_t> values = read_values(column, count);
  column.expect_end();
  return values;
}

std::vector<StoredRun> route_to_scratch(GroupColumn values, const PageFile& routes,
                                        std::size_t segments, ScratchRuns& scratch) {
  const auto write = [&](PageWriter& file, unsigned first_section) {
    std::vector<ColumnWriter> columns;
    columns.reserve(segments);
    for (unsigned segment = 0; segment < segments; ++segment) {
      columns.emplace_back(file, first_section + segment);
    }
    route_to_sources(
        routes, 0, [&] { return values.next(); }, std::span(columns));
    values.expect_end();
    for (ColumnWriter& column : columns) column.finish();
  };
  scratch.add(write, static_cast<unsigned>(segments));
  return scratch.finish();
}

}  // namespace

SegmentColumns::SegmentColumns(const Job& job, const SortedTerms& sorted, const UnitFiles& files,
                               FileKind kind, unsigned section)
    : job_(job),
      segments_(job),
      groups_(sorted.segment_groups),
      largest_range_(sorted.largest_range()),
      section_(section) {
  for (const fs::path& path : files.first(sorted.size())) ranges_.emplace_back(path, kind);
}

std::size_t SegmentColumns::page_memory() const {
  const std::uint64_t largest_group = segments_.most(&Segment::terms) * groups_.largest();
  return std::min(largest_range_, largest_group) * sizeof(std::uint64_t) + kMiB;
}

std::size_t SegmentColumns::least_memory() const {
  return page_memory() + std::max(segments_.most(&Segment::terms) * sizeof(std::uint64_t),
                                  groups_.largest() * 2 * kColumnWriterMemory);
}

void SegmentColumns::for_each_segment(std::size_t group, std::string_view stage, std::size_t memory,
                                      const Visit& visit) const {
  if (groups_.are_single()) {
    const Segment& segment = segments_[group];
    MappedArray<std::uint64_t> values = read_all_values({ranges_, section_, group}, segment.terms);
    return visit(segment, std::move(values));
  }
  // A buffer may grow to half as much again as it holds.
  const std::size_t each = (memory - std::min(memory, page_memory())) / groups_.size(group);
  const Placement batches{std::min(each / 3, job_.budget.read_ahead / 2)};
  ScratchRuns scratch(job_.budget.scratch_or(job_.folder(stage)), batches);
  const PageFile routes(kSortGroups.route_files(job_, groups_)[group], TermGroups::kRoutesKind);

  std::size_t number = groups_.first(group);
  for (const StoredRun& run :
       route_to_scratch({ranges_, section_, group}, routes, groups_.size(group), scratch)) {
    const Segment& segment = segments_[number++];
    ColumnReader column(run.file, run.section);
    visit(segment, read_values(column, segment.terms));
  }
}

}  // namespace kognac
