#pragma once

#include <optional>
#include <vector>

#include "result/files.hpp"
#include "storage/graph/adjacency.hpp"

namespace kognac {

/// The IDs of the predicates that the run took for `type` and `subclass`, as far as the graph has
/// them.
struct SchemaPredicates {
  explicit SchemaPredicates(const Result::Files& files);

  std::vector<Id> type;
  std::vector<Id> subclass;
};

/// The subclass triples of a result, as a graph in memory.
class ClassGraph {
 public:
  /// What a class and an edge take, with room for finding the cycles. Taxonomy needs about as much.
  static constexpr std::size_t kBytesPerClass = 40;
  static constexpr std::size_t kBytesPerEdge = 8;

  /// Whether a class that only type triples name is a node too.
  enum class LoneClasses { kLeftOut, kIncluded };

  /// Throws `Failure::kBadConfig`, with what it needs, if the graph does not fit `memory`.
  ClassGraph(const Result::Files& files, LoneClasses lone, const fs::path& scratch,
             std::size_t memory);

  std::size_t size() const { return size_; }
  Id id_of(Node node) const { return ids_[node]; }
  std::optional<Node> find(Id id) const;
  const Adjacency& subclasses() const { return subclasses_; }

  /// The IDs of a class and of all that reach it, in ascending order.
  std::vector<Id> with_subclasses(Id id) const;

 private:
  MappedArray<Id> ids_;
  std::size_t size_ = 0;
  Adjacency subclasses_;
};

}  // namespace kognac
