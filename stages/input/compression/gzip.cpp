#define ZLIB_CONST
#include <isa-l/igzip_lib.h>
#include <zlib.h>

#include <new>

#include "input/compression/serial_decompressor.hpp"

namespace kognac {
namespace {

constexpr std::size_t kGzipMemory = 224 * kKiB;
constexpr int kGzipWindowBits = 16 + MAX_WBITS;
constexpr unsigned kZlibAtBlockBoundary = 128;
// Below this, ISA-L's larger tables take longer to build than they save.
constexpr std::size_t kLeastForIsal = 4 * kKiB;

// zlib reads every member's header, which ISA-L gets wrong when it arrives in pieces, and the whole
// of small files. ISA-L, at over twice the speed, inflates the rest.
class GzipDecompressor final : public SerialDecompressor {
 public:
  GzipDecompressor(const PackedBytes& packed, const RestartPoint& start)
      : SerialDecompressor(packed, start), lease_(packed.borrow(kGzipMemory)) {
    if (inflateInit2(&zlib_, kGzipWindowBits) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecompressor() override { inflateEnd(&zlib_); }

 private:
  enum class Part { kHeader, kSmallBody, kLargeBody };

  void begin_member() override {
    inflateReset(&zlib_);
    const bool is_small = packed().bytes.peek(kLeastForIsal).size() < kLeastForIsal;
    part_ = is_small ? Part::kSmallBody : Part::kHeader;
  }

  Step decode(std::string_view input, std::span<char> output) override {
    return part_ == Part::kLargeBody ? decode_by_isal(input, output)
                                     : decode_by_zlib(input, output);
  }

  Step decode_by_zlib(std::string_view input, std::span<char> output) {
    zlib_.next_in = reinterpret_cast<const Bytef*>(input.data());
    zlib_.avail_in = static_cast<uInt>(input.size());
    zlib_.next_out = reinterpret_cast<Bytef*>(output.data());
    zlib_.avail_out = static_cast<uInt>(output.size());
    const int status = inflate(&zlib_, part_ == Part::kHeader ? Z_BLOCK : Z_NO_FLUSH);
    const std::size_t consumed = input.size() - zlib_.avail_in;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      packed().fail_corrupt(zlib_.msg != nullptr ? zlib_.msg : zError(status),
                            packed().bytes.position() + consumed);
    }
    if (part_ == Part::kHeader && (zlib_.data_type & kZlibAtBlockBoundary) != 0) begin_large_body();
    return {consumed, output.size() - zlib_.avail_out, status == Z_STREAM_END};
  }

  void begin_large_body() {
    if (!isal_) isal_ = std::make_unique<inflate_state>();
    isal_inflate_init(isal_.get());
    isal_->crc_flag = ISAL_GZIP_NO_HDR_VER;
    part_ = Part::kLargeBody;
  }

  Step decode_by_isal(std::string_view input, std::span<char> output) {
    isal_->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(input.data()));
    isal_->avail_in = static_cast<std::uint32_t>(input.size());
    isal_->next_out = reinterpret_cast<std::uint8_t*>(output.data());
    isal_->avail_out = static_cast<std::uint32_t>(output.size());
    const int status = isal_inflate(isal_.get());
    const std::size_t consumed = input.size() - isal_->avail_in;
    if (status != ISAL_DECOMP_OK) {
      packed().fail_corrupt(status == ISAL_INCORRECT_CHECKSUM ? "wrong checksum" : "invalid code",
                            packed().bytes.position() + consumed);
    }
    return {consumed, output.size() - isal_->avail_out, isal_->block_state == ISAL_BLOCK_FINISH};
  }

  DecoderPool::Lease lease_;
  z_stream zlib_{};
  std::unique_ptr<inflate_state> isal_;
  Part part_ = Part::kHeader;
};

}  // namespace

std::unique_ptr<Decompressor> open_gzip(const PackedBytes& packed, const RestartPoint& start) {
  return std::make_unique<GzipDecompressor>(packed, start);
}

}  // namespace kognac
