#define ZSTD_STATIC_LINKING_ONLY
#include <zstd.h>

#include <algorithm>
#include <new>

#include "input/compression/serial_decompressor.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace {

constexpr ZSTD_customMem kZstdAllocator{
    [](void*, std::size_t size) { return allocate_for_decoder(size); },
    [](void*, void* memory) { free_for_decoder(memory); }, nullptr};

class ZstdDecompressor final : public SerialDecompressor {
 public:
  ZstdDecompressor(const PackedBytes& packed, const RestartPoint& start)
      : SerialDecompressor(packed, start) {}

 private:
  void begin_member() override {
    const std::string_view head = packed().bytes.peek(ZSTD_FRAMEHEADERSIZE_MAX);
    ZSTD_frameHeader header{};
    if (checked(ZSTD_getFrameHeader(&header, head.data(), head.size())) != 0) {
      packed().bytes.consume(head.size());
      packed().fail_truncated();
    }
    if (header.frameType == ZSTD_frame && header.dictID != 0) {
      fail(Failure::kBadData, "{}: its zstd data needs a dictionary; unpack it with `zstd -d -D`",
           packed().name);
    }
    const std::uint64_t window = std::min(header.windowSize, header.frameContentSize);
    if (window > (1ULL << ZSTD_WINDOWLOG_MAX)) packed().fail_corrupt("impossible window size");
    // Frames of a few bytes still get buffers for the smallest window.
    reserve(ZSTD_estimateDStreamSize(std::max<std::uint64_t>(window, ZSTD_BLOCKSIZE_MAX)) +
            Lookahead::kCapacity);
  }

  void reserve(std::size_t needed) {
    if (needed <= lease_.bytes()) return;
    context_.reset();
    lease_ = {};
    lease_ = packed().borrow(needed);
    context_.reset(ZSTD_createDCtx_advanced(kZstdAllocator));
    if (!context_) throw std::bad_alloc();
    checked(ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax, ZSTD_WINDOWLOG_MAX));
  }

  Step decode(std::string_view input, std::span<char> output) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const std::size_t awaited = checked(ZSTD_decompressStream(context_.get(), &out, &in));
    return {in.pos, out.pos, awaited == 0};
  }

  std::size_t checked(std::size_t result) const {
    if (ZSTD_isError(result) != 0) packed().fail_corrupt(ZSTD_getErrorName(result));
    return result;
  }

  DecoderPool::Lease lease_;
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{nullptr, ZSTD_freeDCtx};
};

}  // namespace

std::unique_ptr<Decompressor> open_zstd(const PackedBytes& packed, const RestartPoint& start) {
  return std::make_unique<ZstdDecompressor>(packed, start);
}

}  // namespace kognac
