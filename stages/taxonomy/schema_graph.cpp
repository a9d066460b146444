#include "taxonomy/schema_graph.hpp"

#include <optional>

#include "storage/extmem/record_sorter.hpp"
#include "storage/fail.hpp"
#include "storage/formats/dictionary_writer.hpp"
#include "storage/formats/table.hpp"
#include "storage/formats/term_merge.hpp"

namespace kognac::taxonomy {
namespace {

constexpr std::string_view kRootClass = "<http://www.w3.org/2000/01/rdf-schema#Class>";
constexpr std::uint64_t kMostNodesAndEdges = UINT32_MAX - 2;

class SchemaGatherer {
 public:
  SchemaGatherer(const Job& job, const Segments& segments)
      : job_(job),
        segments_(segments),
        schema_terms_(term_sources_of(segments, kSchemaTerms)),
        share_(job.budget.sole_share(2 * RecordSorter<2>::kLeastMemory +
                                         least_term_merge_memory(schema_terms_) +
                                         segments.most(&Segment::terms) * sizeof(Link),
                                     segments.memory(), "the schema") /
               4),
        links_(job.budget.scratch_or(job.folder("taxonomy")), share_),
        edges_(job.budget.scratch_or(job.folder("taxonomy")), share_),
        file_(SchemaGraph::path(job), SchemaGraph::kKind) {}

  SchemaGraph run(PageWriter& class_table) {
    name_classes_and_properties(class_table);
    check_size();
    translate_facts();
    write_distinct_edges();
    check_size();
    file_.commit_scratch();
    return graph_;
  }

 private:
  /// Each 0 for not, else 1 + its place.
  struct Link {
    std::uint32_t node;
    std::uint32_t property;
  };

  void check_size() const {
    if (std::max(graph_.nodes + graph_.edges, graph_.properties) <= kMostNodesAndEdges) return;
    fail(Failure::kBadData,
         "the schema has more than {} classes and subclass triples; check "
         "encoding.type and encoding.subclass",
         format_count(kMostNodesAndEdges));
  }

  void name_classes_and_properties(PageWriter& class_table) {
    DictionaryLevelWriter names(class_table, 0);
    bool has_root = false;
    const auto add_class = [&](std::string_view term) {
      if (term == kRootClass) {
        graph_.root = static_cast<Node>(graph_.nodes);
        has_root = true;
      }
      names.add(term);
      return ++graph_.nodes;
    };
    const auto limits = MergeLimits::of(job_.budget, 2 * share_, job_.folder("taxonomy"));
    merge_terms(schema_terms_, {}, limits, [&](const MergedTerm& merged) {
      const auto& [term, shared, occurrences] = merged;
      if (!has_root && term > kRootClass) add_class(kRootClass);
      std::uint64_t roles = term == kRootClass ? kClass : 0;
      for (const Occurrence& occurrence : occurrences) roles |= occurrence.values[1];
      const std::uint64_t node = (roles & kClass) != 0 ? add_class(term) : 0;
      const std::uint64_t property = (roles & kHasDomainOrRange) != 0 ? ++graph_.properties : 0;
      if (node == 0 && property == 0) return;
      for (const auto& [segment, local_id_and_roles] : occurrences) {
        links_.push({segment << kLocalIdBits | local_id_and_roles[0], node << 32U | property});
      }
    });
    if (!has_root) add_class(kRootClass);
    names.finish();
  }

  void translate_facts() {
    TableWriter<3> links(file_, SchemaGraph::kLinkLocalId);
    TableWriter<3> facts(file_, SchemaGraph::kFactProperty);
    ColumnWriter first_links(file_, SchemaGraph::kFirstLink);
    const MappedArray<Link> by_local_id(segments_.most(&Segment::terms));
    const auto* next = links_.next();
    for (std::size_t segment = 0; segment < segments_.size(); ++segment) {
      first_links.add(links.rows());
      for (; next != nullptr && (*next)[0] >> kLocalIdBits == segment; next = links_.next()) {
        const std::uint64_t local_id = (*next)[0] - (segment << kLocalIdBits);
        const Link link{static_cast<Node>((*next)[1] >> 32U), static_cast<Node>((*next)[1])};
        by_local_id[local_id] = link;
        links.add({local_id, link.node, link.property});
      }
      for_each_record(segments_[segment].file, kSchemaFacts, 0, [&](const Record& fact) {
        const Link& subject = by_local_id[fact[0]];
        const std::uint64_t relations = fact[1];
        const Node object = by_local_id[fact[2]].node - 1;
        if ((relations & kSubclass) != 0) add_edge(object, subject.node - 1);
        if ((relations & (kDomain | kRange)) != 0) {
          facts.add({subject.property - 1, relations, object});
        }
      });
    }
    first_links.add(links.rows());
    first_links.finish();
    graph_.links = links.finish();
    graph_.facts = facts.finish();
  }

  void add_edge(Node superclass, Node subclass) {
    if (superclass != graph_.root && subclass != graph_.root) edges_.push({superclass, subclass});
  }

  void write_distinct_edges() {
    TableWriter<2> edges(file_, SchemaGraph::kSuperclass);
    std::optional<RecordSorter<2>::Record> last;
    while (const auto* edge = edges_.next()) {
      if (std::exchange(last, *edge) != *edge) edges.add(*edge);
    }
    graph_.edges = edges.finish();
  }

  const Job& job_;
  const Segments& segments_;
  const std::vector<TermSource> schema_terms_;
  const std::size_t share_;  ///< One for each sorter; two for the merge, then for `by_local_id`.
  RecordSorter<2> links_;
  RecordSorter<2> edges_;
  PageWriter file_;
  SchemaGraph graph_;
};

}  // namespace

SchemaGraph SchemaGraph::gather(const Job& job, const Segments& segments, PageWriter& class_table) {
  return SchemaGatherer(job, segments).run(class_table);
}

}  // namespace kognac::taxonomy
