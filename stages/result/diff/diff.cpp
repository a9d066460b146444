#include "result/diff/diff.hpp"

#include <optional>

#include "result/diff/patch_writer.hpp"
#include "result/diff/renumbered_triples.hpp"

namespace kognac::diff {
namespace {

/// Merges both graphs, and calls `visit` with each triple that only one has, in common IDs.
template <class Visitor>
Counts compare(const Result& before, const Result& after, CommonIds& ids, const Space& space,
               Visitor visit) {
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
      visit(Change::kRemoved, *old_triple);
      old_triple = old_triples.next();
    } else if (new_triple) {
      ++counts.added;
      visit(Change::kAdded, *new_triple);
      new_triple = new_triples.next();
    }
  }
  return counts;
}

}  // namespace

Counts count_changes(const Result& before, const Result& after, const Space& space) {
  CommonIds ids(before, after, space);
  return compare(before, after, ids, space, [](Change, const Triple&) {});
}

void write_patch(const Result& before, const Result& after, const Space& space,
                 const std::function<void(std::string_view)>& write) {
  CommonIds ids(before, after, space);
  PatchWriter patch(before, after, ids, space.quarter(), write);
  write("TX .\n");
  compare(before, after, ids, space,
          [&](Change change, const Triple& triple) { patch.add(change, triple); });
  patch.flush();
  write("TC .\n");
}

}  // namespace kognac::diff
