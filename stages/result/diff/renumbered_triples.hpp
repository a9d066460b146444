#pragma once

#include <memory>
#include <optional>

#include "result/diff/common_ids.hpp"
#include "result/diff/diff.hpp"
#include "storage/extmem/record_sorter.hpp"

namespace kognac::diff {

/// The triples of `before` in common IDs, sorted, so that they merge with those of `after`.
class RenumberedTriples {
 public:
  RenumberedTriples(const Result& before, CommonIds& ids, const Space& space);

  std::optional<Triple> next();

 private:
  using Sorter = RecordSorter<3>;

  void renumber_at_once(const Space& space);
  void renumber_by_column(const Space& space);

  CommonIds& ids_;
  TripleStream stored_;
  std::unique_ptr<Sorter> sorted_;  ///< Null when no ID has moved.
};

}  // namespace kognac::diff
