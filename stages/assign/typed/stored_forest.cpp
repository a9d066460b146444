#include "assign/typed/stored_forest.hpp"

#include "assign/typed/type_statements.hpp"
#include "storage/extmem/record_merger.hpp"
#include "storage/formats/classes.hpp"
#include "storage/formats/table.hpp"

namespace kognac::assign {
namespace {

constexpr FileKind kForestKind = "FRST";
constexpr unsigned kNodeColumns = 8;  ///< The superclasses of the forks are the two after them.

fs::path forest_path(const Job& job) { return job.folder("assign") / "forest.kog"; }

void commit_forest(const ClassForest& forest, const fs::path& path) {
  PageWriter file(path, kForestKind, {.batch_bytes = 0});
  TableWriter<kNodeColumns> nodes(file, 0);
  TableWriter<2> edges(file, kNodeColumns);
  for (Node number = 0; number < forest.nodes.size(); ++number) {
    const auto& [first, end, depth, fork, low, high, deepest, largest] = forest.nodes[number];
    nodes.add({first, end, depth, fork, low, high, deepest, largest});
    if (fork != number) continue;
    for (const Node above : forest.superclasses.of(number)) edges.add({number, above});
  }
  file.commit(encode_varints({nodes.finish(), edges.finish()}).view());
}

void build_forest(const Job& job, const fs::path& path) {
  const SortedTerms sorted(job);
  const TypeStatements statements(job, sorted);
  const auto limits = MergeLimits::of(job.budget, 4 * kMiB, job.folder("assign"));
  const auto for_each_edge = [&](const auto& visit) {
    Record last{~std::uint64_t{0}};
    RecordMerger(statements.edges, {}, limits).for_each([&](const Record& edge) {
      if (std::exchange(last, edge) == edge) return;
      visit(static_cast<Node>(edge[0]), static_cast<Node>(edge[1]));
    });
  };

  const std::uint64_t classes = ClassTable(job).size;
  std::uint64_t edges = 0;
  for_each_edge([&](Node /*above*/, Node /*below*/) { ++edges; });
  job.budget.sole_share(ClassForest::memory_to_build(classes, edges) + limits.memory,
                        sorted.memory(),
                        "the typed layout of " + format_count(classes) + " classes");

  const MappedArray<std::uint64_t> weights(classes);
  statements.for_each_count([&](auto number, auto count) { weights[number] += count; });
  commit_forest(ClassForest::build(Adjacency::build(classes, for_each_edge), weights), path);
}

}  // namespace

// The unit learns the number of distinct edges only as it goes, and then asks the budget itself.
PhasePlan StoredForest::plan(const Job& job) {
  return {{forest_path(job)}, {.purpose = "the layout"}, [&job](const Unit& unit) {
            build_forest(job, unit.file);
          }};
}

StoredForest::StoredForest(const Job& job) : file_(forest_path(job), kForestKind) {
  file_.metadata().varints(classes_, edges_);
}

ClassForest StoredForest::load() const {
  MappedArray<ForestNode> nodes(classes_);
  for_each_row<kNodeColumns>(file_, 0, 0, classes_, [next = nodes.begin()](auto... words) mutable {
    *next++ = {static_cast<std::uint32_t>(words)...};
  });
  return {std::move(nodes), Adjacency::build(classes_, [&](auto add) {
            for_each_row<2>(file_, kNodeColumns, 0, edges_, [&](auto below, auto above) {
              add(static_cast<Node>(below), static_cast<Node>(above));
            });
          })};
}

}  // namespace kognac::assign
