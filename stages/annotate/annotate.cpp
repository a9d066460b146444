#include "annotate/annotate.hpp"

#include <algorithm>
#include <array>

#include "storage/formats/classes.hpp"
#include "storage/formats/segment.hpp"
#include "storage/formats/table.hpp"
#include "storage/mapped_array.hpp"

namespace kognac {
namespace {

/// What a term means for the others in a triple. Each class is counted back from "none", so that
/// the many terms which mean nothing are memory that was never written.
struct SchemaMeaning {
  std::uint32_t own_class;
  std::uint32_t domain;
  std::uint32_t range;
  std::uint32_t is_type;
};

MappedArray<SchemaMeaning> load_meanings(const PageFile& links, std::size_t number,
                                         const Segment& segment, std::uint64_t none) {
  MappedArray<SchemaMeaning> meanings(segment.terms);
  const auto counted_back = [none](std::uint64_t of) {
    return static_cast<std::uint32_t>(none - of);
  };
  ColumnReader first_rows(links, ClassLinks::kFirstRow, number);
  const std::uint64_t first = first_rows.next();
  for_each_row<4>(links, ClassLinks::kLocalId, first, first_rows.next(),
                  [&](auto local_id, auto own_class, auto domain, auto range) {
                    meanings[local_id] = {counted_back(own_class), counted_back(domain),
                                          counted_back(range), 0};
                  });
  for (const auto& [local_id, relations] : segment.schema_predicates) {
    meanings[local_id].is_type |= relations & kType;
  }
  return meanings;
}

void annotate_segment(const Job& job, const Segment& segment,
                      const MappedArray<SchemaMeaning>& meanings, std::uint64_t none,
                      const fs::path& path) {
  const auto classes = MappedArray<std::uint32_t>::prefaulted(segment.terms);
  segment.for_each_statement(job.budget.read_ahead, [&](const Triple& triple) {
    const SchemaMeaning& predicate = meanings[triple.predicate];
    const std::uint32_t type = predicate.is_type != 0 ? meanings[triple.object].own_class : 0;
    classes[triple.subject] = std::max({classes[triple.subject], predicate.domain, type});
    classes[triple.object] = std::max(classes[triple.object], predicate.range);
  });

  PageWriter file(path, Annotations::kKind);
  ColumnWriter column(file, 0);
  for (const std::uint32_t counted_back : classes) column.add(none - counted_back);
  column.finish();
  file.commit();
}

PhasePlan plan_annotations(const Job& job) {
  const Segments segments(job);
  const std::uint64_t none = ClassTable(job).size;
  const PageFile links(ClassLinks::path(job), ClassLinks::kKind);
  constexpr std::size_t kPerTerm = sizeof(SchemaMeaning) + sizeof(std::uint32_t);
  const std::size_t files = PageCursor::memory(job.budget.read_ahead) + PageWriter::memory(1);
  return {Annotations::files(job).first(segments.size()),
          {segments.most(&Segment::terms) * kPerTerm + files, segments.memory(), "the segments"},
          [=, &job](const Unit& unit) {
            const Segment& segment = segments[unit.number];
            annotate_segment(job, segment, load_meanings(links, unit.number, segment, none), none,
                             unit.file);
          }};
}

}  // namespace

Phases annotate_phases() {
  static constexpr std::array<Phase, 1> kPhases{{{"annotate segments", plan_annotations}}};
  return kPhases;
}

}  // namespace kognac
