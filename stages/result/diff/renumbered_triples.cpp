#include "result/diff/renumbered_triples.hpp"

#include <utility>

namespace kognac::diff {

RenumberedTriples::RenumberedTriples(const Result& before, CommonIds& ids, const Space& space)
    : ids_(ids), stored_(before.triples()) {
  if (ids_.is_identity()) return;
  if (ids_.fits_in_window()) {
    renumber_at_once(space);
  } else {
    renumber_by_column(space);
  }
}

void RenumberedTriples::renumber_at_once(const Space& space) {
  sorted_ = std::make_unique<Sorter>(space.scratch, 2 * space.quarter());
  while (const auto triple = stored_.next()) {
    sorted_->push({ids_.of(triple->subject), ids_.of(triple->predicate), ids_.of(triple->object)});
  }
}

// Each pass renumbers the column that the triples are sorted by and moves it to the back, so that
// after three the columns are in their places again.
void RenumberedTriples::renumber_by_column(const Space& space) {
  const auto new_sorter = [&] { return std::make_unique<Sorter>(space.scratch, space.quarter()); };
  sorted_ = new_sorter();
  while (const auto triple = stored_.next()) {
    sorted_->push({triple->predicate, triple->object, ids_.of(triple->subject)});
  }
  for (int column = 1; column < 3; ++column) {
    const std::unique_ptr<Sorter> source = std::exchange(sorted_, new_sorter());
    while (const auto* record = source->next()) {
      sorted_->push({(*record)[1], (*record)[2], ids_.of((*record)[0])});
    }
  }
}

std::optional<Triple> RenumberedTriples::next() {
  if (!sorted_) return stored_.next();
  const auto* record = sorted_->next();
  if (record == nullptr) return std::nullopt;
  return Triple{(*record)[0], (*record)[1], (*record)[2]};
}

}  // namespace kognac::diff
