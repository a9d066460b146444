#pragma once

#include <stxxl/bits/algo/losertree.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "storage/parallel.hpp"

namespace kognac {

/// The code of a run that has ended, which is above all others.
inline constexpr std::uint64_t kEndOfRun = ~std::uint64_t{0};

/// The one merge: STXXL's loser tree over cursors, each of which stands on the next item of a
/// sorted run.
///
/// The tree holds a 64-bit code for each cursor, and the smaller code wins, so most matches touch
/// no item. `Order` makes the codes, and has:
///
///     code_of(cursor)            the code of a run's first item
///     take(cursor, code)         consumes the winner, advances it, and returns its next code
///     less(a, a_code, b, b_code) settles a tie, and may change the loser's code
template <class Cursor, class Order>
class LoserTree {
 public:
  /// The most items that one `merge` takes.
  static constexpr std::size_t kLongestStep = 1024;

  LoserTree(std::vector<std::unique_ptr<Cursor>> cursors, Order& order)
      : runs_{std::move(cursors), order},
        tree_(&runs_, std::max<stxxl::int_type>(std::ssize(runs_.cursors), 1), Less()) {}

  /// Takes up to `items` more. Returns false, having taken none, once all runs have ended.
  bool merge(std::size_t items = kLongestStep) {
    if (runs_.open == 0) return false;
    std::array<Nothing, kLongestStep> output;
    tree_.multi_merge(output.data(), output.data() + items);
    return true;
  }

  void merge_all() {
    while (merge()) throw_if_cancelled();
  }

 private:
  struct Nothing {};

  struct Head {
    mutable std::uint64_t code = kEndOfRun;
    Cursor* cursor = nullptr;
  };

  // STXXL dictates the names in these two.
  struct Runs {
    Head pull_block() {
      if (pulled == cursors.size()) return {};
      Cursor& cursor = *cursors[pulled++];
      if (cursor.at_end()) return {};
      ++open;
      return {order.code_of(cursor), &cursor};
    }

    std::vector<std::unique_ptr<Cursor>> cursors;
    Order& order;
    std::size_t pulled = 0;
    std::size_t open = 0;
  };
  struct Leaf {
    using prefetcher_type = Runs;
    using value_type = Nothing;

    Runs*& prefetcher() { return runs; }
    Nothing current() const { return {}; }
    void make_inf() { buffer = {}; }
    void operator++() {
      if (buffer.code == kEndOfRun) return;
      buffer.code = runs->order.take(*buffer.cursor, buffer.code);
      if (buffer.code == kEndOfRun) --runs->open;
    }

    Head buffer;
    Runs* runs = nullptr;
  };

  struct Less {
    [[gnu::always_inline]] bool operator()(const Leaf& left, const Leaf& right) const {
      if (left.buffer.code == right.buffer.code) [[unlikely]] {
        return settle_tie(left.buffer, right.buffer);
      }
      return left.buffer.code < right.buffer.code;
    }

    [[gnu::noinline]] static bool settle_tie(const Head& left, const Head& right) {
      return left.code != kEndOfRun &&
             Order::less(*left.cursor, left.code, *right.cursor, right.code);
    }
  };

  Runs runs_;
  stxxl::loser_tree<Leaf, Less> tree_;
};

}  // namespace kognac
