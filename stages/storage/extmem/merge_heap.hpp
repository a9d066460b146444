#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

namespace kognac {

/// Calls `visit(cursor)` for every item of some sorted cursors, smallest first. A cursor has
/// `at_end()`, `key()` and `advance()`.
///
/// Graphs are local: the cursor that gave the last item usually gives the next. So it stays out
/// of the heap, and costs one comparison an item while it leads.
template <class Cursor, class Visit>
void merge_cursors(const std::vector<std::unique_ptr<Cursor>>& cursors, Visit visit) {
  std::vector<Cursor*> heap;
  for (const auto& cursor : cursors) {
    if (!cursor->at_end()) heap.push_back(cursor.get());
  }
  const auto later = [](const Cursor* left, const Cursor* right) {
    return right->key() < left->key();
  };
  std::make_heap(heap.begin(), heap.end(), later);

  while (!heap.empty()) {
    std::pop_heap(heap.begin(), heap.end(), later);
    Cursor* leader = heap.back();
    heap.pop_back();
    for (visit(*leader), leader->advance(); !leader->at_end(); visit(*leader), leader->advance()) {
      if (heap.empty() || !later(leader, heap.front())) continue;
      Cursor* const sinking = std::exchange(leader, heap.front());
      std::size_t hole = 0;
      for (std::size_t child = 1; child < heap.size(); child = 2 * hole + 1) {
        if (child + 1 < heap.size() && later(heap[child], heap[child + 1])) ++child;
        if (!later(sinking, heap[child])) break;
        heap[hole] = heap[child];
        hole = child;
      }
      heap[hole] = sinking;
    }
  }
}

}  // namespace kognac
