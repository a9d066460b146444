#include <lzma.h>

#include <new>

#include "input/compression/serial_decompressor.hpp"

namespace kognac {
namespace {

constexpr lzma_allocator kXzAllocator{
    [](void*, std::size_t count, std::size_t size) { return allocate_for_decoder(count * size); },
    [](void*, void* memory) { free_for_decoder(memory); }, nullptr};

class XzDecompressor final : public SerialDecompressor {
 public:
  XzDecompressor(const PackedBytes& packed, const RestartPoint& start)
      : SerialDecompressor(packed, start) {
    stream_.allocator = &kXzAllocator;
  }
  ~XzDecompressor() override { lzma_end(&stream_); }

 private:
  // liblzma stops at its limit before it allocates, and goes on once that is raised.
  void begin_member() override {
    if (lzma_stream_decoder(&stream_, limit_, 0) != LZMA_OK) throw std::bad_alloc();
  }

  void raise_limit() {
    const std::uint64_t needed = lzma_memusage(&stream_);
    leases_.push_back(
        packed().borrow(needed - limit_ + (leases_.empty() ? Lookahead::kCapacity : 0)));
    limit_ = needed;
    lzma_memlimit_set(&stream_, limit_);
  }

  Step decode(std::string_view input, std::span<char> output) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(output.data());
    stream_.avail_out = output.size();
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    const std::size_t consumed = input.size() - stream_.avail_in;
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) {
      raise_limit();
    } else if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR) {
      packed().fail_corrupt(status == LZMA_DATA_ERROR ? "invalid code or checksum" : "bad header",
                            packed().bytes.position() + consumed);
    }
    return {consumed, output.size() - stream_.avail_out, status == LZMA_STREAM_END};
  }

  std::vector<DecoderPool::Lease> leases_;
  std::uint64_t limit_ = 1;
  lzma_stream stream_ = LZMA_STREAM_INIT;
};

}  // namespace

std::unique_ptr<Decompressor> open_xz(const PackedBytes& packed, const RestartPoint& start) {
  return std::make_unique<XzDecompressor>(packed, start);
}

}  // namespace kognac
