#include <array>
#include <atomic>
#include <thread>

#include "storage/parallel.hpp"
#include "stored_input.hpp"

namespace kognac::testing {
namespace {

TEST(DecoderPoolThreaded, InputsThatBorrowInStepsNeitherDeadlockNorOverdraw) {
  const Budget budget = Budget::divide(64 * kMiB, 4);
  DecoderPool pool(budget);
  std::atomic<std::size_t> in_use = 0;
  parallel_for(2000, 4, [&](std::size_t index) {
    DecoderPool::Account account(pool);
    const auto decoder = account.take(mix64(index) % (5 * kMiB), "a decoder");
    std::this_thread::yield();
    const auto parser = account.take(4 * kMiB, "a parser");
    const auto spare = account.try_take(kMiB);
    const std::size_t borrowed = decoder.bytes() + parser.bytes() + (spare ? kMiB : 0);
    EXPECT_LE(in_use += borrowed, budget.decoders);
    std::this_thread::yield();
    in_use -= borrowed;
  });
  EXPECT_TRUE(DecoderPool::Account(pool).try_take(budget.decoders));
}

TEST(DecoderPoolThreaded, AnInputThatFitsAloneAlsoFitsBesideOthersThatWait) {
  DecoderPool pool(Budget::divide(64 * kMiB, 2));
  DecoderPool::Account small(pool);
  DecoderPool::Account large(pool);
  std::array held{small.take(kMiB, "gzip"), large.take(9 * kMiB, "zstd")};
  parallel_for(2, 2, [&](std::size_t index) {
    const DecoderPool::Lease decoder = std::move(held[index]);
    EXPECT_EQ((index == 0 ? small : large).take(kMiB, "a parser").bytes(), kMiB);
  });
}

TEST(DecoderPoolThreaded, AnInputInsideAGateGetsWhatThoseOutsideCanSpare) {
  DecoderPool pool(Budget::divide(64 * kMiB, 2));
  DecoderPool::Gate gate(pool);
  std::optional<DecoderPool::Lease> read_ahead;
  DecoderPool::Account outside(pool, [&] { read_ahead.reset(); });
  DecoderPool::Account inside(pool);
  const auto beyond_the_share = outside.take(5 * kMiB, "bzip2");
  read_ahead = outside.try_take(4 * kMiB);
  ASSERT_TRUE(read_ahead);

  DecoderPool::Gate::Pass pass = gate.enter(inside);
  const std::jthread waiting([&] { gate.enter(outside); });
  EXPECT_EQ(inside.take(4 * kMiB, "a larger window").bytes(), 4 * kMiB);
  pass.reset();
}

TEST(DecoderPoolTest, AWaitCanBeCancelled) {
  DecoderPool pool(Budget::divide(64 * kMiB, 2));
  DecoderPool::Account first(pool);
  DecoderPool::Account second(pool);
  const auto everything = first.take(first.headroom(), "a decoder");
  const std::atomic<bool> cancelled = true;
  const CancellationScope scope(cancelled);
  EXPECT_THAT([&] { second.take(1, "a parser"); }, fails_with(Failure::kCancelled, "stopped"));
}

}  // namespace
}  // namespace kognac::testing
