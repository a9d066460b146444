#include "diff/diff.hpp"

#include <optional>

#include "diff/renumbered_triples.hpp"

namespace kognac::diff {
namespace {

enum class Change { kAdded, kRemoved };

/// Merges both graphs, and calls `visit` with each triple that only one has, in common IDs.
template <class Visitor>
Counts compare(const Result& before, const Result& after, const Space& space, Visitor visit) {
  CommonIds ids(before, after, space);
  RenumberedTriples old_triples(before, ids, space);
  TripleStream new_triples = after.triples();
  std::optional<Triple> old_triple = old_triples.next();
  std::optional<Triple> new_triple = new_triples.next();

  Counts counts;
  while (old_triple || new_triple) {
    if (old_triple == new_triple) {
      ++counts.unchanged;
      old_triple = old_triples.next();
      new_triple = new_triples.next();
    } else if (old_triple && (!new_triple || *old_triple < *new_triple)) {
      ++counts.removed;
      visit(Change::kRemoved, *old_triple, ids);
      old_triple = old_triples.next();
    } else if (new_triple) {
      ++counts.added;
      visit(Change::kAdded, *new_triple, ids);
      new_triple = new_triples.next();
    }
  }
  return counts;
}

}  // namespace

Counts count_changes(const Result& before, const Result& after, const Space& space) {
  return compare(before, after, space, [](Change, const Triple&, const CommonIds&) {});
}

void write_patch(const Result& before, const Result& after, const Space& space,
                 const std::function<void(std::string_view)>& write) {
  write("TX .\n");
  compare(before, after, space, [&](Change change, const Triple& triple, const CommonIds& ids) {
    write(change == Change::kAdded ? "A " : "D ");
    for (const Id id : {triple.subject, triple.predicate, triple.object}) {
      write(ids.term(id));
      write(" ");
    }
    write(".\n");
  });
  write("TC .\n");
}

}  // namespace kognac::diff
