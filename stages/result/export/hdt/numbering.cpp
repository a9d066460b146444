#include "result/export/hdt/numbering.hpp"

#include "storage/parallel.hpp"

namespace kognac::hdt {
namespace {

/// Finds the numbers of nodes whose IDs never descend; 0 for a term that has none.
class NodeSeeker {
 public:
  NodeSeeker(const SortedRecords& nodes, const RecordInterval& ids, std::size_t memory)
      : merger_(nodes.merge(ids, memory)), unread_(merger_.next_batch()) {}

  std::uint64_t number_of(Id id) {
    while (!unread_.empty() && unread_[0][0] < id) {
      unread_ = unread_.size() > 1 ? unread_.subspan(1) : merger_.next_batch();
    }
    return !unread_.empty() && unread_[0][0] == id ? unread_[0][1] : 0;
  }

 private:
  RecordMerger merger_;
  std::span<const Record> unread_;
};

}  // namespace

Numbering::Writer::Writer(Numbering& numbering, std::size_t memory) : numbering_(numbering) {
  if (numbering.table_.size() == 0) nodes_.emplace(numbering.nodes_, memory);
}

void Numbering::Writer::add_node(Id id, std::uint64_t number) {
  if (nodes_) return nodes_->push({id, number});
  numbering_.table_[id - numbering_.job_.files.id_range.begin] = static_cast<std::uint32_t>(number);
}

void Numbering::Writer::add_predicate(Id id, std::uint64_t number) {
  const std::lock_guard lock(numbering_.mutex_);
  numbering_.predicates_.emplace(id, number);
}

void Numbering::Writer::finish() {
  if (nodes_) nodes_->finish();
}

Numbering::Numbering(ExportJob& job, std::size_t table_memory) : job_(job), nodes_(job) {
  const std::uint64_t terms = job.files.term_count();
  if (terms <= UINT32_MAX && terms * sizeof(std::uint32_t) <= table_memory) {
    table_ = MappedArray<std::uint32_t>(terms);
  }
}

std::uint64_t Numbering::number_of_predicate(Id id) const {
  const auto found = predicates_.find(id);
  return found == predicates_.end() ? 0 : found->second;
}

void Numbering::renumber_triples(const WorkerPlan& plan, SortedRecords& triples) {
  if (table_.size() > 0) {
    renumber_by_table(plan, triples);
  } else {
    renumber_by_joins(plan, triples);
  }
  table_ = {};
  nodes_.clear();
  predicates_ = {};
}

void Numbering::renumber_by_table(const WorkerPlan& plan, SortedRecords& triples) {
  const Id first = job_.files.id_range.begin;
  parallel_for(plan.count, plan.count, [&](std::size_t slice) {
    SortedRecords::Writer out(triples, plan.memory_each);
    visit_slice_of_triples(job_.files, slice, plan.count, [&](std::span<const Triple> page) {
      for (const auto& [subject, predicate, object] : page) {
        const Record record{table_[subject - first], number_of_predicate(predicate),
                            table_[object - first]};
        if (record[0] != 0 && record[1] != 0 && record[2] != 0) out.push(record);
      }
      job_.progress.advance(page.size());
    });
    out.finish();
  });
}

/// The triples come sorted by subject, so one merge join numbers the subjects. A sort by object and
/// a second join number the objects.
void Numbering::renumber_by_joins(const WorkerPlan& plan, SortedRecords& triples) {
  const std::size_t merge_memory = plan.memory_each / 8;
  SortedRecords by_object(job_);
  parallel_for(plan.count, plan.count, [&](std::size_t slice) {
    SortedRecords::Writer out(by_object, plan.memory_each - merge_memory);
    std::optional<NodeSeeker> subjects;
    visit_slice_of_triples(job_.files, slice, plan.count, [&](std::span<const Triple> page) {
      for (const auto& [subject, predicate, object] : page) {
        NodeSeeker& seeker =
            subjects ? *subjects
                     : subjects.emplace(nodes_, RecordInterval{{subject}}, merge_memory);
        const Record record{object, number_of_predicate(predicate), seeker.number_of(subject)};
        if (record[1] != 0 && record[2] != 0) out.push(record);
      }
      job_.progress.advance(page.size());
    });
    out.finish();
  });

  const std::vector<RecordInterval> intervals = by_object.divide(plan.count, plan.memory_each);
  parallel_for(intervals.size(), plan.count, [&](std::size_t number) {
    SortedRecords::Writer out(triples, plan.memory_each - 2 * merge_memory);
    NodeSeeker objects(nodes_, intervals[number], merge_memory);
    by_object.merge(intervals[number], merge_memory).for_each([&](const Record& record) {
      const std::uint64_t object = objects.number_of(record[0]);
      if (object != 0) out.push({record[2], record[1], object});
    });
    out.finish();
  });
}

}  // namespace kognac::hdt
