#include "taxonomy/taxonomy.hpp"

#include <algorithm>
#include <array>

#include "storage/formats/classes.hpp"
#include "storage/formats/table.hpp"
#include "taxonomy/schema_graph.hpp"

namespace kognac {
namespace taxonomy {
namespace {

struct PropertyClasses {
  std::uint32_t domain;
  std::uint32_t range;
};

Adjacency load_subclasses(const SchemaGraph& graph, const PageFile& file) {
  return Adjacency::build(graph.nodes, [&](auto add) {
    for_each_row<2>(file, SchemaGraph::kSuperclass, 0, graph.edges, [&](auto above, auto below) {
      add(static_cast<Node>(above), static_cast<Node>(below));
    });
  });
}

void write_links(const Job& job, const SchemaGraph& graph, const PageFile& file,
                 const ClassOrder& order) {
  // Row 0 stands for terms that are no property.
  const auto none = static_cast<std::uint32_t>(graph.nodes);
  const MappedArray<PropertyClasses> properties(graph.properties + 1);
  std::ranges::fill(properties, PropertyClasses{none, none});
  for_each_row<3>(file, SchemaGraph::kFactProperty, 0, graph.facts,
                  [&](auto property, auto relations, auto node) {
                    auto& [domain, range] = properties[property + 1];
                    if ((relations & kDomain) != 0) domain = std::min(domain, order.number[node]);
                    if ((relations & kRange) != 0) range = std::min(range, order.number[node]);
                  });

  PageWriter output(ClassLinks::path(job), ClassLinks::kKind);
  output.copy(ClassLinks::kFirstRow, file, SchemaGraph::kFirstLink);
  TableWriter<4> links(output, ClassLinks::kLocalId);
  for_each_row<3>(file, SchemaGraph::kLinkLocalId, 0, graph.links,
                  [&](auto local_id, auto node, auto property) {
                    links.add({local_id, node == 0 ? none : order.number[node - 1],
                               properties[property].domain, properties[property].range});
                  });
  links.finish();
  output.commit();
}

void commit_class_table(PageWriter& table, const ClassOrder& order) {
  const MappedArray<Node> nodes(order.number.size());
  for (Node node = 0; node < nodes.size(); ++node) nodes[order.number[node]] = node;
  write_column(table, ClassTable::kTermRank, nodes, kLookupRows);
  write_column(table, ClassTable::kParent, order.parent, kLookupRows);
  table.commit(encode_varints({nodes.size()}).view());
}

void build_taxonomy(const Job& job) {
  const Segments segments(job);
  PageWriter class_table(ClassTable::path(job), ClassTable::kKind);
  const SchemaGraph graph = SchemaGraph::gather(job, segments, class_table);
  job.budget.sole_share(
      ClassOrder::memory(graph.nodes, graph.edges) + graph.properties * sizeof(PropertyClasses),
      segments.memory(), "a taxonomy of " + format_count(graph.nodes) + " classes");

  const PageFile file = SchemaGraph::open(job);
  const ClassOrder order = order_classes(load_subclasses(graph, file), graph.root);
  write_links(job, graph, file, order);
  remove_tree(SchemaGraph::path(job));
  commit_class_table(class_table, order);
}

/// The one unit learns what it needs only as it goes, and then asks the budget itself.
PhasePlan plan_taxonomy(const Job& job) {
  return {{ClassTable::path(job)}, {.purpose = "the schema"}, [&job](const Unit& /*unit*/) {
            build_taxonomy(job);
          }};
}

}  // namespace
}  // namespace taxonomy

Phases taxonomy_phases() {
  static constexpr std::array<Phase, 1> kPhases{{{"number the classes", taxonomy::plan_taxonomy}}};
  return kPhases;
}

}  // namespace kognac
