#pragma once

#include <cstdint>

#include "storage/formats/segment.hpp"
#include "taxonomy/class_order.hpp"

namespace kognac::taxonomy {

/// The schema of all segments in integers, in a scratch file. A property is a term with a domain
/// or a range; like the classes, properties are known by their place in byte order.
struct SchemaGraph {
  enum Column : unsigned {
    // A row for each term of each segment that is a class or a property; 0 for not, else 1 + it.
    kLinkLocalId,
    kLinkNode,
    kLinkProperty,
    kFirstLink,  ///< By segment, with one more row for the end.

    // A row for each distinct subclass edge.
    kSuperclass,
    kSubclassBelow,

    // A row for each domain or range triple.
    kFactProperty,
    kFactRelations,
    kFactNode,
  };

  /// Also writes the classes' terms to `class_table`, as level 0 of a dictionary.
  static SchemaGraph gather(const Job& job, const Segments& segments, PageWriter& class_table);

  static fs::path path(const Job& job) { return job.folder("taxonomy") / "graph.scratch"; }
  static PageFile open(const Job& job) { return {path(job), kKind}; }
  static constexpr FileKind kKind = "SCHM";

  std::uint64_t nodes = 0;
  std::uint64_t properties = 0;
  std::uint64_t links = 0;
  std::uint64_t edges = 0;
  std::uint64_t facts = 0;
  Node root = 0;
};

}  // namespace kognac::taxonomy
