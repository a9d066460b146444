#pragma once

#include "assign/typed/class_forest.hpp"
#include "storage/pages/page_file.hpp"
#include "storage/work/phase.hpp"

namespace kognac::assign {

/// The `ClassForest` in assign's folder.
class StoredForest {
 public:
  /// One unit, which holds the graph of the classes in memory.
  static PhasePlan plan(const Job& job);

  explicit StoredForest(const Job& job);

  std::uint64_t classes() const { return classes_; }
  std::size_t memory() const { return ClassForest::memory(classes_, edges_); }
  ClassForest load() const;

 private:
  PageFile file_;
  std::uint64_t classes_ = 0;
  std::uint64_t edges_ = 0;
};

}  // namespace kognac::assign
