#include "taxonomy/class_order.hpp"

#include <gtest/gtest.h>

namespace kognac::taxonomy {
namespace {

constexpr Node kDeep = 300'000;

/// Each node from 1 is the superclass of the next; 0 is the root.
ClassOrder order_of_chain(bool closed) {
  return order_classes(Adjacency::build(kDeep + 1,
                                        [&](auto add) {
                                          for (Node node = 1; node < kDeep; ++node)
                                            add(node, node + 1);
                                          if (closed) add(kDeep, 1);
                                        }),
                       0);
}

TEST(ClassOrder, NumbersAChainDeeperThanAnyStackFromItsEnd) {
  const ClassOrder order = order_of_chain(/*closed=*/false);
  for (Node node = 0; node <= kDeep; ++node) {
    ASSERT_EQ(order.number[node], kDeep - node);
    ASSERT_EQ(order.parent[node], node + 1);
  }
}

TEST(ClassOrder, NumbersALongCycleInByteOrderUnderTheRoot) {
  const ClassOrder order = order_of_chain(/*closed=*/true);
  for (Node node = 1; node <= kDeep; ++node) {
    ASSERT_EQ(order.number[node], node - 1);
    ASSERT_EQ(order.parent[node - 1], kDeep);
  }
}

}  // namespace
}  // namespace kognac::taxonomy
