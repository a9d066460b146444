#include "assign/typed/type_statements.hpp"

#include <algorithm>
#include <memory>

#include "assign/clustered/term_uses.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/table.hpp"

namespace kognac::assign {
namespace {

constexpr unsigned kTypesSection = 0;
constexpr unsigned kEdgesSection = kRecordRunSections;
constexpr unsigned kCountsSection = 2 * kRecordRunSections;

std::vector<fs::path> type_files(const Job& job, const SortedTerms& sorted) {
  return UnitFiles(job, "assign", "types").first(sorted.segment_groups.count);
}

/// Writes the type and subclass statements of one group of segments.
class TypeGatherer {
 public:
  /// What a term of a segment means to these statements.
  struct Meaning {
    std::uint32_t class_number;
    std::uint32_t relations;
    std::uint32_t type_statements;
  };

  TypeGatherer(const Job& job, const fs::path& path, std::size_t memory_each)
      : job_(job),
        links_(ClassLinks::path(job), ClassLinks::kKind),
        file_(path, kRunKind),
        counts_(file_, kCountsSection),
        types_(job.budget.scratch_or(job.folder("assign")), memory_each),
        edges_(job.budget.scratch_or(job.folder("assign")), memory_each) {}

  void add(std::size_t number, const Segment& segment, const MappedArray<std::uint64_t>& ranks) {
    const MappedArray<Meaning> terms(segment.terms);
    for (const auto& [local_id, relations] : segment.schema_predicates) {
      terms[local_id].relations |= relations;
    }
    for_each_link(number, [&](std::uint64_t local_id, std::uint64_t class_number) {
      terms[local_id].class_number = static_cast<std::uint32_t>(class_number);
    });
    segment.for_each_statement(job_.budget.read_ahead, [&](const Triple& triple) {
      const std::uint32_t relations = terms[triple.predicate].relations;
      Meaning& object = terms[triple.object];
      if ((relations & kType) != 0) {
        types_.push({ranks[triple.subject], object.class_number});
        ++object.type_statements;
      }
      if ((relations & kSubclass) != 0) {
        edges_.push({object.class_number, terms[triple.subject].class_number});
      }
    });
    for_each_link(number, [&](std::uint64_t local_id, std::uint64_t class_number) {
      if (const auto count = terms[local_id].type_statements) counts_.add({class_number, count, 0});
    });
  }

  void commit() {
    counts_.finish();
    write_distinct(edges_, kEdgesSection);
    file_.commit(encode_varints({write_distinct(types_, kTypesSection)}).view());
  }

 private:
  template <class Visit>
  void for_each_link(std::size_t segment, Visit visit) const {
    ColumnReader first_rows(links_, ClassLinks::kFirstRow, segment);
    const std::uint64_t first = first_rows.next();
    for_each_row<2>(links_, ClassLinks::kLocalId, first, first_rows.next(), visit);
  }

  /// Returns the most pairs that share their first word.
  std::uint64_t write_distinct(RecordSorter<2>& pairs, unsigned section) {
    std::uint64_t most = 0;
    RecordRunWriter run(file_, section, 1, {});
    run.add_batch([&](RecordPageWriter& records) {
      RecordSorter<2>::Record last{~std::uint64_t{0}};
      for (std::uint64_t sharing = 0; const auto* pair = pairs.next(); last = *pair) {
        if (*pair == last) continue;
        sharing = (*pair)[0] == last[0] ? sharing + 1 : 1;
        most = std::max(most, sharing);
        records.add({(*pair)[0], (*pair)[1], 0});
      }
    });
    run.finish();
    return most;
  }

  const Job& job_;
  const PageFile links_;
  PageWriter file_;
  RecordPageWriter counts_;
  RecordSorter<2> types_;
  RecordSorter<2> edges_;
};

}  // namespace

PhasePlan plan_type_statements(const Job& job) {
  const SortedTerms sorted(job);
  const auto ranks = open_routed_ranks(job, sorted);
  constexpr std::size_t kPerTerm = sizeof(std::uint64_t) + sizeof(TypeGatherer::Meaning);
  const std::size_t for_segments = std::max(ranks->segments().most(&Segment::terms) * kPerTerm +
                                                PageCursor::memory(job.budget.read_ahead),
                                            ranks->least_memory());
  const std::size_t beside_sorters = kRunFileMemory + for_segments;
  return {type_files(job, sorted),
          {beside_sorters + 2 * Sorter::kLeastMemory, ranks->shared_memory(), "the layout"},
          [=, &job](const Unit& unit) {
            TypeGatherer gatherer(job, unit.file, (unit.memory - beside_sorters) / 2);
            std::size_t number = ranks->groups().first(unit.number);
            ranks->for_each_segment(unit.number, "assign", for_segments,
                                    [&](const Segment& segment, MappedArray<std::uint64_t> own) {
                                      gatherer.add(number++, segment, own);
                                    });
            gatherer.commit();
          }};
}

TypeStatements::TypeStatements(const Job& job, const SortedTerms& sorted)
    : types(type_files(job, sorted), kTypesSection), edges(type_files(job, sorted), kEdgesSection) {
  for (const RecordRun& run : types) most_types += run.records().file.metadata().varint();
  most_types = std::min(most_types, ClassTable(job).size);
}

void TypeStatements::for_each_count(
    const std::function<void(std::uint64_t, std::uint64_t)>& visit) const {
  for (const RecordRun& run : types) {
    for_each_record(run.records().file, kCountsSection, 0,
                    [&](const Record& count) { visit(count[0], count[1]); });
  }
}

}  // namespace kognac::assign
