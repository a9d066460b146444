#include <array>
#include <atomic>
#include <thread>

#include "input/compression/read_again.hpp"
#include "storage/parallel.hpp"
#include "stored_input.hpp"

namespace kognac::testing {
namespace {

TEST(DecoderPoolThreaded, InputsThatBorrowInStepsNeitherDeadlockNorOverdraw) {
  const Budget budget = Budget::divide(64 * kMiB, 4);
  DecoderPool pool(budget);
  std::atomic<std::size_t> in_use = 0;
  std::atomic<std::size_t> served = 0;
  parallel_for(2000, 4, [&](std::size_t index) {
    DecoderPool::Account account(pool);
    const auto decoder = account.take(1 + mix64(index) % (5 * kMiB), "a decoder");
    std::this_thread::yield();
    try {
      const auto parser = account.take(4 * kMiB, "a parser");
      const auto spare = account.try_take(kMiB);
      const std::size_t borrowed = decoder.bytes() + parser.bytes() + (spare ? kMiB : 0);
      EXPECT_LE(in_use += borrowed, budget.decoders);
      std::this_thread::yield();
      in_use -= borrowed;
      ++served;
    } catch (const ReadAgain& request) {
      EXPECT_EQ(request.how(), ReadAgain::kAlone);
    }
  });
  EXPECT_GT(served, 0U);
  EXPECT_TRUE(DecoderPool::Account(pool).try_take(budget.decoders));
}

TEST(DecoderPoolTest, AnOpenInputThatFindsNoRoomIsPutAsideAndFitsAlone) {
  DecoderPool pool(Budget::divide(64 * kMiB, 2));
  DecoderPool::Account other(pool);
  DecoderPool::Account growing(pool);
  DecoderPool::Lease held = other.take(kMiB, "gzip");
  growing.mark_open();
  EXPECT_THROW(growing.take(growing.headroom(), "zstd"), ReadAgain);
  held = {};
  EXPECT_EQ(growing.take(10 * kMiB, "zstd").bytes(), 10 * kMiB);
  EXPECT_THROW(growing.take(10 * kMiB + 1, "zstd"), DecodersTooSmall);
}

TEST(DecoderPoolThreaded, AnInputInsideAGateGetsWhatThoseOutsideCanSpare) {
  DecoderPool pool(Budget::divide(64 * kMiB, 2));
  DecoderPool::Mutex mutex(pool);
  std::optional<DecoderPool::Lease> read_ahead;
  DecoderPool::Account outside(pool, [&] { read_ahead.reset(); });
  DecoderPool::Account inside(pool);
  inside.mark_open();
  const auto window = outside.take(5 * kMiB, "bzip2");
  read_ahead = outside.try_take(4 * kMiB);
  ASSERT_TRUE(read_ahead);

  DecoderPool::Mutex::Guard pass = mutex.enter(inside);
  const std::jthread waiting([&] { mutex.enter(outside); });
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
