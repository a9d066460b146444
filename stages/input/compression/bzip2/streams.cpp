#include <algorithm>
#include <bit>

#include "input/compression/bzip2/library_block.hpp"
#include "input/compression/bzip2/queue.hpp"
#include "input/compression/bzip2/runs.hpp"
#include "input/compression/decompressor.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::uint32_t kStreamSignature = 0x425A68;  // "BZh"
constexpr std::uint64_t kStreamHeaderBytes = 4;
constexpr std::uint64_t kMarkAndChecksumBits = Bzip2Mark::kBits + 32;

constexpr std::size_t kSmallFile = 8 * kKiB;
constexpr std::size_t kMarksAheadPerHelper = 4;

// The longest block, of random bytes, fits in 1 MiB.
std::size_t window_bytes(const PackedBytes& packed) {
  if (packed.bytes.peek(kSmallFile).size() < kSmallFile) return 4 * kSmallFile;
  const DecoderPool::Account& account = packed.account;
  const std::size_t wanted = std::min(account.pool().workers() * kMiB, account.headroom() / 16);
  return std::bit_floor(std::max(wanted, kMiB));
}

// Follows the streams' structure and hands out their blocks in order. A block's checksum is checked
// before its text is seen, unless libbz2 reads it and it outgrows the buffer.
class Bzip2Decompressor final : public Decompressor {
 public:
  Bzip2Decompressor(const PackedBytes& packed, const RestartPoint& start)
      : packed_(packed),
        window_bytes_(window_bytes(packed)),
        lease_(packed.borrow(window_bytes_ + Bzip2Text::kMemory + Lookahead::kCapacity +
                             std::max(Bzip2BlockDecoder::kMemory, Bzip2LibraryBlock::kMemory))),
        window_(packed.bytes, window_bytes_),
        queue_(window_, packed.account),
        bit_(start.stored_bit),
        text_offset_(start.text_offset),
        checksum_(static_cast<std::uint32_t>(start.checksum)),
        in_stream_(start.stored_bit != 0) {}

  std::size_t read_some(std::span<char> buffer) override {
    while (unread_.empty()) {
      unread_ = library_ ? decode_by_library() : runs_.next();
      if (!unread_.empty()) break;
      throw_if_cancelled();
      library_.reset();
      if (!in_stream_ && !begin_stream()) return 0;
      pass_mark();
    }
    const std::size_t count = unread_.copy(buffer.data(), buffer.size());
    unread_.remove_prefix(count);
    text_offset_ += count;
    return count;
  }

  bool help() override { return queue_.help(); }
  void shed() override { queue_.shed(); }

 private:
  bool take_in_more() {
    std::vector<Bzip2Mark> found;
    const bool extended = window_.extend(found);
    for (const Bzip2Mark& mark : found) queue_.push(mark);
    return extended;
  }

  bool has_bits_until(std::uint64_t bit) {
    while (8 * window_.end() < bit) {
      if (!take_in_more()) return false;
    }
    return true;
  }

  bool begin_stream() {
    const std::uint64_t previous_end = bit_;
    for (;; bit_ += 8) {
      window_.release(bit_ / 8);
      if (!has_bits_until(bit_ + 8)) return false;
      if (window_.number(bit_, 1) != 0) break;
    }
    if (bit_ - previous_end > 8 * kLongestPadding) {
      packed_.fail_corrupt("a gap of zeros", previous_end / 8);
    }
    if (!has_bits_until(bit_ + 8 * kStreamHeaderBytes)) packed_.fail_truncated();
    if (window_.number(bit_, 3) != kStreamSignature) packed_.fail_corrupt("bad header", bit_ / 8);
    bit_ += 8 * kStreamHeaderBytes;
    checksum_ = 0;
    in_stream_ = true;
    return true;
  }

  void pass_mark() {
    if (!has_bits_until(bit_ + kMarkAndChecksumBits)) packed_.fail_truncated();
    while (queue_.size() > 0 && queue_.front().bit < bit_) queue_.drop();
    if (queue_.size() == 0 || queue_.front().bit != bit_) {
      packed_.fail_corrupt("no block starts here", bit_ / 8);
    }
    window_.release(bit_ / 8);
    const std::size_t marks_ahead =
        2 + kMarksAheadPerHelper * (packed_.account.pool().workers() - 1);
    while (queue_.size() < marks_ahead && take_in_more()) {
    }

    const std::uint32_t stated = window_.number(bit_ + Bzip2Mark::kBits, 4);
    if (queue_.front().ends_stream) {
      if (stated != checksum_) packed_.fail_corrupt("wrong checksum", bit_ / 8);
      queue_.drop();
      bit_ = round_up(bit_ + kMarkAndChecksumBits, 8);
      in_stream_ = false;
    } else {
      remember({bit_, text_offset_, checksum_});
      checksum_ = std::rotl(checksum_, 1) ^ stated;
      begin_block();
    }
  }

  void begin_block() {
    block_bit_ = bit_;
    const bool decoded_ahead = queue_.pop(text_, decoder_);
    bit_ = next_mark();
    if (!decoded_ahead && text_.buffer.size() == 0) {
      small_text_ = decode_small_bzip2_block(window_, block_bit_, bit_);
      if (small_text_) return runs_.start(*small_text_);
    }
    if (decoded_ahead || decoder_.decode(window_, block_bit_, bit_, text_)) {
      runs_.start({text_.buffer.data(), text_.size});
      return;
    }
    decoder_ = {};  // The two share one lease.
    if (text_.buffer.size() == 0) text_.buffer = MappedArray<char>(Bzip2Text::kMemory);
    library_ = std::make_unique<Bzip2LibraryBlock>(window_, block_bit_);
    while ((unread_ = decode_by_library()).empty()) {
      queue_.drop();  // The block goes on past it, so it was no mark.
      bit_ = next_mark();
    }
  }

  std::string_view decode_by_library() {
    const std::size_t size = library_->decode(bit_, text_.buffer);
    if (library_->corrupt()) packed_.fail_corrupt("invalid code or checksum", block_bit_ / 8);
    return {text_.buffer.data(), size};
  }

  std::uint64_t next_mark() {
    while (queue_.size() == 0) {
      if (take_in_more()) continue;
      if (window_.full()) packed_.fail_corrupt("a block has no end", block_bit_ / 8);
      packed_.fail_truncated();
    }
    return queue_.front().bit;
  }

  const PackedBytes packed_;
  const std::size_t window_bytes_;
  DecoderPool::Lease lease_;
  Bzip2Window window_;
  Bzip2Queue queue_;
  Bzip2BlockDecoder decoder_;
  std::unique_ptr<Bzip2LibraryBlock> library_;
  Bzip2Text text_;
  std::optional<std::string> small_text_;
  RunExpander runs_;
  std::string_view unread_;
  std::uint64_t block_bit_ = 0;
  std::uint64_t bit_;  // Of the next mark or stream header.
  std::uint64_t text_offset_;
  std::uint32_t checksum_;
  bool in_stream_;
};

}  // namespace

std::unique_ptr<Decompressor> open_bzip2(const PackedBytes& packed, const RestartPoint& start) {
  return std::make_unique<Bzip2Decompressor>(packed, start);
}

}  // namespace kognac
