#include "result/query/class_ranges.hpp"

#include <algorithm>

#include "result/query/class_graph.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/graph/class_groups.hpp"

namespace kognac {
namespace {

/// Walks the IDs upwards, and knows at each which classes it is an instance of. A class counts its
/// reasons to be open: the type triples of the term, and its open subclasses. Only a class that
/// opens or closes passes that on, so each step costs as much as the intervals that it starts and
/// ends. Counting needs a graph without cycles, so the classes of a cycle go as one group.
class IntervalSweep {
 public:
  IntervalSweep(const ClassGraph& graph, RecordSorter<3>& rows)
      : graph_(graph),
        rows_(rows),
        group_(find_groups(graph.subclasses()).group),
        parents_(Adjacency::build(graph.size(),
                                  [&](const auto& add) {
                                    for (Node node = 0; node < graph.size(); ++node) {
                                      for (const Node below : graph.subclasses().of(node)) {
                                        if (group_[below] != group_[node])
                                          add(group_[below], group_[node]);
                                      }
                                    }
                                  })),
        members_(Adjacency::build(graph.size(),
                                  [&](const auto& add) {
                                    for (Node node = 0; node < graph.size(); ++node)
                                      add(group_[node], node);
                                  })),
        reasons_(graph.size()),
        first_(graph.size()) {}

  std::uint64_t row_count() const { return row_count_; }

  /// The subjects ascend.
  void add_type(Id subject, Id class_id) {
    if (subject != subject_) end_subject();
    subject_ = subject;
    types_.push_back(group_[graph_.find(class_id).value()]);
  }

  void finish() {
    end_subject();
    close_last_types();
  }

 private:
  void end_subject() {
    if (types_.empty()) return;
    if (subject_ != last_subject_ + 1) close_last_types();
    if (types_ != last_types_) {
      // Opening comes first, so that a class of both terms stays open.
      spread(types_, [&](Node group) {
        if (reasons_[group]++ > 0) return false;
        first_[group] = subject_;
        return true;
      });
      close_last_types();
      last_types_.swap(types_);
    }
    types_.clear();
    last_subject_ = subject_;
  }

  void close_last_types() {
    spread(last_types_, [&](Node group) {
      if (--reasons_[group] > 0) return false;
      for (const Node member : members_.of(group))
        rows_.push({graph_.id_of(member), first_[group], last_subject_});
      row_count_ += members_.of(group).size();
      return true;
    });
    last_types_.clear();
  }

  /// Calls `change` for each of `groups`, and for the parents of each for which it returns true.
  template <class Change>
  void spread(const std::vector<Node>& groups, Change change) {
    for (pending_ = groups; !pending_.empty();) {
      const Node group = pending_.back();
      pending_.pop_back();
      if (change(group))
        pending_.insert(pending_.end(), parents_.of(group).begin(), parents_.of(group).end());
    }
  }

  const ClassGraph& graph_;
  RecordSorter<3>& rows_;
  const MappedArray<Node> group_;
  const Adjacency parents_;
  const Adjacency members_;
  MappedArray<std::uint32_t> reasons_;
  MappedArray<Id> first_;
  std::uint64_t row_count_ = 0;

  Id subject_ = 0;
  std::vector<Node> types_;
  Id last_subject_ = 0;
  std::vector<Node> last_types_;
  std::vector<Node> pending_;
};

}  // namespace

std::unique_ptr<RecordSorter<3>> find_class_ranges(const Result::Files& files,
                                                   std::uint64_t most_rows, const fs::path& scratch,
                                                   std::size_t memory) {
  const std::size_t for_rows = std::clamp(memory / 8, RecordSorter<3>::kLeastMemory, 256 * kMiB);
  const ClassGraph graph(files, ClassGraph::LoneClasses::kIncluded, scratch,
                         memory - std::min(memory, for_rows));
  auto rows = std::make_unique<RecordSorter<3>>(scratch, for_rows);
  IntervalSweep sweep(graph, *rows);
  const std::vector<Id> types = SchemaPredicates(files).type;
  TripleReader reader(files.triples, 0);
  for (std::span<const Triple> page; !types.empty() && !(page = reader.next_page()).empty();) {
    for (const Triple& triple : page) {
      if (std::ranges::find(types, triple.predicate) == types.end()) continue;
      sweep.add_type(triple.subject, triple.object);
      if (sweep.row_count() > most_rows) return nullptr;
    }
  }
  sweep.finish();
  return sweep.row_count() > most_rows ? nullptr : std::move(rows);
}

}  // namespace kognac
