#include "annotate/annotate.hpp"

#include <algorithm>

#include "storage/formats/classes.hpp"
#include "storage/formats/segment.hpp"
#include "storage/formats/table.hpp"
#include "storage/formats/triple_pages.hpp"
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

void annotate_segment(const Segment& segment, const MappedArray<SchemaMeaning>& meanings,
                      std::uint64_t none, const fs::path& path) {
  const auto classes = MappedArray<std::uint32_t>::prefaulted(segment.terms);
  for_each_triple(segment.file, kSegmentTriples, [&](const Triple& triple) {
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

}  // namespace

void run_annotate(const Job& job) {
  const Segments segments(job);
  const std::uint64_t none = ClassTable(job).size;
  const PageFile links(ClassLinks::path(job), ClassLinks::kKind);
  const std::size_t per_term = sizeof(SchemaMeaning) + sizeof(std::uint32_t);
  const WorkerPlan workers = job.budget.plan_workers(
      segments.most(&Segment::terms) * per_term + kMiB, segments.memory(), "the segments");
  const UnitFiles files = Annotations::files(job);
  make_missing_units(job, files, segments.size(), workers.count, [&](std::size_t number) {
    const Segment& segment = segments[number];
    annotate_segment(segment, load_meanings(links, number, segment, none), none, files[number]);
  });
}

}  // namespace kognac
