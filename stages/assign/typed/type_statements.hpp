#pragma once

#include "assign/clustered/runs.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

/// A unit for each group of segments: its share of `TypeStatements`.
PhasePlan plan_type_statements(const Job& job);

/// What the type and subclass statements say, with each class as its number. No run repeats a
/// record, but several runs may have the same.
struct TypeStatements {
  TypeStatements(const Job& job, const SortedTerms& sorted);

  /// Calls `visit(class, statements)` for each segment that has the class as a type.
  void for_each_count(const std::function<void(std::uint64_t, std::uint64_t)>& visit) const;

  Runs types;                    ///< The subject's rank, and the class.
  Runs edges;                    ///< The superclass, and the subclass.
  std::uint64_t most_types = 0;  ///< No term has more.
};

}  // namespace kognac::assign
