// N-Triples for engines that take no IDs, but number terms as they first meet them. Each triple is
// filed under its largest ID, so that it comes when all its other terms are known.

#include <algorithm>
#include <mutex>

#include "result/export/formats.hpp"
#include "result/export/output/sorted_records.hpp"
#include "result/export/statements.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

/// The subject and the predicate of every helper triple. Its object is the term that it introduces.
constexpr std::string_view kHelperTerm = "<urn:kognac:helper>";

/// The triples in the order of the file, with helper triples among them if those are wanted.
class AppearanceOrder {
 public:
  AppearanceOrder(ExportJob& job, bool helpers, std::size_t memory)
      : job_(job),
        ids_(job.files.id_range),
        helpers_(helpers),
        sorter_(job.budget.scratch_or(job.folder.scratch()), memory),
        next_new_(helpers ? ids_.begin : ids_.end) {
    visit_slice_of_triples(job.files, 0, 1, [&](std::span<const Triple> page) {
      throw_if_cancelled();
      for (const Triple& triple : page) sorter_.push(record_of(triple));
      job.progress.advance(page.size());
    });
    record_ = sorter_.next();
  }

  /// At most how many triples there are, helpers included.
  std::uint64_t most_rows() const {
    return job_.files.manifest.triples + (helpers_ ? job_.files.term_count() : 0);
  }

  /// Fills `rows` with the next triples, or as much of it as there are, and returns that part.
  std::span<Triple> read(std::span<Triple> rows) {
    std::size_t count = 0;
    std::uint64_t of_graph = 0;
    while (count < rows.size()) {
      if (needs_helper()) {
        rows[count++] = {ids_.end, ids_.end, next_new_++};
      } else if (record_ != nullptr) {
        rows[count++] = triple_of(*record_);
        next_new_ = std::max(next_new_, ids_.begin + (*record_)[0] + 1);
        record_ = sorter_.next();
        ++of_graph;
      } else {
        break;
      }
    }
    job_.progress.advance(of_graph);
    return rows.first(count);
  }

 private:
  // A record is the ID that the triple is filed under, and then its other two. IDs count from the
  // result's first, which leaves room for a flag in each of those. The first flag puts the triples
  // that are filed under their predicate after those that have the same term as a node.
  static constexpr std::uint64_t kUnderPredicate = std::uint64_t{1} << 63U;
  static constexpr std::uint64_t kUnderObject = std::uint64_t{1} << 63U;

  Record record_of(const Triple& triple) const {
    const Id subject = triple.subject - ids_.begin;
    const Id predicate = triple.predicate - ids_.begin;
    const Id object = triple.object - ids_.begin;
    // Without helpers, a triple that waited for its predicate would only put its nodes out of
    // order.
    if (helpers_ && predicate > std::max(subject, object)) {
      return {predicate, subject | kUnderPredicate, object};
    }
    if (object > subject) return {object, subject, predicate | kUnderObject};
    return {subject, object, predicate};
  }

  Triple triple_of(const Record& record) const {
    const Id largest = ids_.begin + record[0];
    const Id second = ids_.begin + (record[1] & ~kUnderPredicate);
    const Id third = ids_.begin + (record[2] & ~kUnderObject);
    if ((record[1] & kUnderPredicate) != 0) return {second, largest, third};
    if ((record[2] & kUnderObject) != 0) return {second, third, largest};
    return {largest, third, second};
  }

  /// Only a subject or an object introduces a term, because some engines number predicates apart.
  /// The first term always has a helper, so that the helpers' own term comes before all of ours.
  bool needs_helper() const {
    if (next_new_ == ids_.end) return false;
    if (next_new_ == ids_.begin || record_ == nullptr) return true;
    const Id largest = ids_.begin + (*record_)[0];
    return largest > next_new_ || (largest == next_new_ && ((*record_)[1] & kUnderPredicate) != 0);
  }

  ExportJob& job_;
  IdRange ids_;
  bool helpers_;
  RecordSorter<3> sorter_;
  const Record* record_ = nullptr;  ///< The next to be read.
  Id next_new_;                     ///< The least ID that is yet to be introduced.
};

void write_in_order(ExportJob& job, bool helpers) {
  const std::size_t least = BatchPlan::least_memory(job.files) + RecordSorter<3>::kLeastMemory;
  const std::size_t spare = job.budget.sole_share(least, 0, "ordering the triples") - least;
  const std::size_t sort_memory = RecordSorter<3>::kLeastMemory + spare / 2;
  const BatchPlan plan(job.files, job.budget, sort_memory);
  job.progress.start(2 * job.files.manifest.triples);
  AppearanceOrder order(job, helpers, sort_memory);

  AtomicFile file(job.folder.add("graph.nt"));
  OrderedOutput output([&](std::string_view bytes) { file.write(bytes); });
  const std::uint64_t rows_each = plan.share_of(order.most_rows(), 3);
  std::mutex mutex;
  std::size_t pieces_read = 0;
  parallel_for(divide_up(order.most_rows(), rows_each), plan.workers, [&](std::size_t /*task*/) {
    const MappedArray<Triple> room(rows_each);
    std::unique_lock lock(mutex);
    const std::span<const Triple> rows = order.read(room.first(rows_each));
    if (rows.empty()) return;
    OutputPiece out(output, pieces_read++, plan.backlog);
    lock.unlock();
    put_statements(job.files, plan, rows, out, kHelperTerm);
    out.finish();
  });
  file.commit();
}

}  // namespace

void export_ordered(ExportJob& job) { write_in_order(job, false); }

void export_ordered_helpers(ExportJob& job) {
  if (job.files.id_of(kHelperTerm)) {
    fail(Failure::kBadData,
         "the graph has the term {}, which this format keeps for its helper triples; take it out "
         "of the input, or choose the format ordered",
         kHelperTerm);
  }
  write_in_order(job, true);
}

}  // namespace kognac
