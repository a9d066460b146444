#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <new>

#include "input/compression/checkpoints.hpp"
#include "input/compression/inflater.hpp"
#include "input/compression/serial_decompressor.hpp"

namespace kognac {
namespace {

constexpr std::size_t kGzipMemory = 224 * kKiB;
constexpr std::size_t kGzipTrailer = 8;
// Below this, ISA-L's larger tables take longer to build than they save.
constexpr std::size_t kLeastForIsal = 4 * kKiB;
// Checkpoints lie this many batches apart, and at least this fraction of the text so far.
constexpr std::uint64_t kCheckpointSpacing = 256;

Inflater::Step inflate_or_fail(Inflater& inflater, const PackedBytes& packed,
                               std::string_view input, std::span<char> output, bool wants_stop) {
  const Inflater::Step step = inflater.inflate(input, output, wants_stop);
  if (step.error != nullptr)
    packed.fail_corrupt(step.error, packed.bytes.position() + step.consumed);
  return step;
}

std::unique_ptr<Inflater> inflater_for(Lookahead& bytes) {
  const bool is_small = bytes.peek(kLeastForIsal).size() < kLeastForIsal;
  return is_small ? make_zlib_inflater() : make_fastest_inflater();
}

// zlib reads every member's header, which ISA-L gets wrong when it arrives in pieces.
class GzipDecompressor final : public SerialDecompressor {
 public:
  GzipDecompressor(const PackedBytes& packed, const Checkpoint& start)
      : SerialDecompressor(packed, start.point, /*in_member=*/!start.window.empty()),
        lease_(packed.borrow(kGzipMemory)),
        inflater_(inflater_for(packed.bytes)) {
    if (!start.window.empty()) resume(start);
    if (inflateInit2(&header_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecompressor() override { inflateEnd(&header_); }

  void keep_checkpoints(const std::string& path) override {
    checkpoints_ = path;
    plan_checkpoint();
  }

 private:
  enum class Part { kHeader, kBody, kTrailer };

  void resume(const Checkpoint& start) {
    const std::string_view first = packed().bytes.peek();
    if (first.empty()) packed().fail_truncated();
    const unsigned used = start.point.stored_bit % 8;
    PendingBits pending;
    if (used > 0) {
      pending = {std::uint64_t{static_cast<std::uint8_t>(first[0])} >> used, 8 - used};
      packed().bytes.consume(1);
    }
    inflater_->start(pending, start.window);
    crc_ = static_cast<std::uint32_t>(start.point.checksum);
    size_ = static_cast<std::uint32_t>(start.point.checksum >> 32U);
    part_ = Part::kBody;
  }

  void begin_member() override {
    inflateReset(&header_);
    inflater_->start({}, {});
    part_ = Part::kHeader;
    crc_ = size_ = 0;
    window_.clear();
  }

  Step decode(std::string_view input, std::span<char> output) override {
    if (part_ == Part::kHeader) return {read_header(input, output)};
    return part_ == Part::kBody ? read_body(input, output) : read_trailer(input);
  }

  std::size_t read_header(std::string_view input, std::span<char> output) {
    header_.next_in = reinterpret_cast<const Bytef*>(input.data());
    header_.avail_in = static_cast<uInt>(input.size());
    header_.next_out = reinterpret_cast<Bytef*>(output.data());
    const int status = inflate(&header_, Z_BLOCK);
    if (status != Z_OK && status != Z_BUF_ERROR) {
      packed().fail_corrupt(header_.msg != nullptr ? header_.msg : zError(status));
    }
    if ((static_cast<unsigned>(header_.data_type) & 128U) != 0) part_ = Part::kBody;
    return input.size() - header_.avail_in;
  }

  Step read_body(std::string_view input, std::span<char> output) {
    const Inflater::Step step =
        inflate_or_fail(*inflater_, packed(), input, output, window_.size() == Checkpoint::kWindow);
    const std::string_view text(output.data(), step.produced);
    crc_ = update_crc32(crc_, text);
    size_ += static_cast<std::uint32_t>(text.size());
    if (text_offset() + text.size() >= next_checkpoint_) {
      window_ += text.substr(text.size() - std::min(text.size(), Checkpoint::kWindow));
      window_.erase(0, window_.size() - std::min(window_.size(), Checkpoint::kWindow));
    }
    if (step.stop == Inflater::Stop::kBlockEnd) {
      const std::uint64_t bit =
          8 * (packed().bytes.position() + step.consumed) - step.pending.count;
      save_checkpoint(checkpoints_,
                      {{bit, text_offset() + text.size(), checksum_and_size()}, window_});
      inflater_->start(step.pending, window_);
      window_.clear();
      plan_checkpoint(text.size());
    } else if (step.stop == Inflater::Stop::kDataEnd) {
      trailer_ = {step.pending.value >> (step.pending.count % 8), step.pending.count / 8 * 8};
      part_ = Part::kTrailer;
      return {step.consumed, step.produced, read_trailer({}).member_ended};
    }
    return {step.consumed, step.produced};
  }

  Step read_trailer(std::string_view input) {
    input = input.substr(0, kGzipTrailer - trailer_.count / 8);
    for (const char byte : input) {
      trailer_.value |= std::uint64_t{static_cast<std::uint8_t>(byte)} << trailer_.count;
      trailer_.count += 8;
    }
    const bool is_whole = trailer_.count == 8 * kGzipTrailer;
    if (is_whole && trailer_.value != checksum_and_size()) packed().fail_corrupt("wrong checksum");
    return {input.size(), 0, is_whole};
  }

  std::uint64_t checksum_and_size() const { return std::uint64_t{size_} << 32U | crc_; }

  void plan_checkpoint(std::size_t unreported = 0) {
    const std::uint64_t offset = text_offset() + unreported;
    const std::uint64_t least = kCheckpointSpacing * packed().account.pool().budget().batch_text;
    next_checkpoint_ = offset + std::max(least, offset / kCheckpointSpacing);
  }

  DecoderPool::Lease lease_;
  std::unique_ptr<Inflater> inflater_;
  z_stream header_{};
  Part part_ = Part::kHeader;
  std::uint32_t crc_ = 0;
  std::uint32_t size_ = 0;
  PendingBits trailer_;
  std::string checkpoints_;
  std::uint64_t next_checkpoint_ = UINT64_MAX;
  std::string window_;  ///< The latest text, once a checkpoint is due.
};

class DeflateDecompressor final : public Decompressor {
 public:
  explicit DeflateDecompressor(const PackedBytes& packed)
      : packed_(packed), lease_(packed.borrow(kGzipMemory)), inflater_(inflater_for(packed.bytes)) {
    inflater_->start({}, {});
  }

  std::size_t read_some(std::span<char> buffer) override {
    while (!ended_) {
      const std::string_view input = packed_.bytes.peek();
      const Inflater::Step step = inflate_or_fail(
          *inflater_, packed_, input, buffer.first(std::min(buffer.size(), kGiB)), false);
      packed_.bytes.consume(step.consumed);
      ended_ = step.stop == Inflater::Stop::kDataEnd;
      if (step.produced > 0) return step.produced;
      if (!ended_ && input.empty()) packed_.fail_corrupt("the member breaks off");
    }
    return 0;
  }

 private:
  const PackedBytes packed_;
  DecoderPool::Lease lease_;
  std::unique_ptr<Inflater> inflater_;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Decompressor> open_gzip(const PackedBytes& packed, const RestartPoint& start) {
  return resume_gzip(packed, {start});
}

std::unique_ptr<Decompressor> resume_gzip(const PackedBytes& packed, const Checkpoint& start) {
  return std::make_unique<GzipDecompressor>(packed, start);
}

std::unique_ptr<Decompressor> open_deflate(const PackedBytes& packed) {
  return std::make_unique<DeflateDecompressor>(packed);
}

}  // namespace kognac
