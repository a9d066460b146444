#pragma once

#include <span>

#include "assign/clustered/plan.hpp"
#include "assign/clustered/record_page.hpp"

namespace kognac::assign {

/// The words of a record that says how the statements use a term.
enum UseWord : std::size_t {
  kShape,      ///< 0 unless it is a subject. Then a flag, and below it a bit for each shape term.
  kPredicate,  ///< 0 unless it is an object. Then 1 + the rank of its smallest predicate.
  kSubject,    ///< The rank of the smallest subject that has it under that predicate.
};

/// The layout's one pass over the triples: notes, segment by segment, how each term is used.
class TermUses {
 public:
  explicit TermUses(const ClusterPlan& plan);

  /// Joins what the segments say of each term of a range. `uses` starts as zeros.
  void gather(std::size_t range, std::span<Record> uses) const;

  /// What `gather` takes beside `uses`.
  std::size_t gather_memory() const;

 private:
  const ClusterPlan& plan_;
  std::vector<PageFile> files_;
};

}  // namespace kognac::assign
