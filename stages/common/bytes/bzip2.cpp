#include <algorithm>
#include <bit>

#include "common/base/parallel.hpp"
#include "common/bytes/bzip2_queue.hpp"
#include "common/bytes/decompressor.hpp"

namespace kognac {
namespace {

constexpr std::uint32_t kStreamSignature = 0x425A68;  // "BZh"
constexpr std::uint64_t kStreamHeaderBytes = 4;
constexpr std::uint64_t kMarkAndChecksumBits = Bzip2Mark::kBits + 32;

struct Bzip2Sizes {
  std::size_t window = kMiB;      // The longest block, of random bytes, fits.
  std::size_t text = 960 * kKiB;  // A block's text is longer only if it has many runs.
  std::size_t marks_ahead = 2;

  explicit Bzip2Sizes(const DecoderPool::Account& account) {
    const std::size_t workers = account.pool().workers();
    const std::size_t room = account.headroom();
    window = std::bit_floor(std::max(window, std::min(workers * kMiB, room / 16)));
    if (room >= 32 * kMiB) text = 2000 * kKiB;
    marks_ahead += 4 * (workers - 1);
  }
};

// Follows the streams' structure and hands out their blocks in order, each checked before any of
// its text is seen, unless that outgrows the buffer.
class Bzip2Decompressor final : public Decompressor {
 public:
  Bzip2Decompressor(const PackedBytes& packed, const RestartPoint& start)
      : packed_(packed),
        sizes_(packed.account),
        lease_(packed.borrow(sizes_.window + sizes_.text + Bzip2Block::kMemory +
                             Lookahead::kCapacity)),
        window_(packed.bytes, sizes_.window),
        queue_(window_, packed.account, sizes_.text),
        bit_(start.stored_bit),
        text_offset_(start.text_offset),
        checksum_(static_cast<std::uint32_t>(start.checksum)),
        in_stream_(start.stored_bit != 0) {}

  std::size_t read_some(std::span<char> buffer) override {
    while (unread_.empty()) {
      throw_if_cancelled();
      if (text_.rest) {
        decode_piece();
      } else if (!in_stream_ && !begin_stream()) {
        return 0;
      } else {
        pass_mark();
      }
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
    while (queue_.size() > 0 && queue_.front().bit < bit_) drop_false_mark();
    if (queue_.size() == 0 || queue_.front().bit != bit_) {
      packed_.fail_corrupt("no block starts here", bit_ / 8);
    }
    window_.release(bit_ / 8);
    while (queue_.size() < sizes_.marks_ahead && take_in_more()) {
    }

    const std::uint32_t stated = window_.number(bit_ + Bzip2Mark::kBits, 4);
    if (queue_.front().ends_stream) {
      if (stated != checksum_) packed_.fail_corrupt("wrong checksum", bit_ / 8);
      queue_.pop(text_, false);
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
    if (queue_.pop(text_, true)) {
      bit_ = next_mark();
      unread_ = {text_.buffer.data(), text_.size};
      return;
    }
    if (text_.buffer.size() == 0) text_.buffer = MappedArray<char>(sizes_.text);
    text_.rest = std::make_unique<Bzip2Block>(window_, block_bit_);
    while (true) {
      bit_ = next_mark();
      unread_ = decode_into_buffer();
      if (!unread_.empty()) break;
      drop_false_mark();
    }
    if (unread_.size() < sizes_.text) text_.rest.reset();
  }

  void decode_piece() {
    unread_ = decode_into_buffer();
    if (unread_.size() < sizes_.text) text_.rest.reset();
  }

  std::string_view decode_into_buffer() {
    const std::size_t size = text_.rest->decode(bit_, text_.buffer);
    if (text_.rest->corrupt()) packed_.fail_corrupt("invalid code or checksum", block_bit_ / 8);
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

  void drop_false_mark() {
    Bzip2Text ignored;
    queue_.pop(ignored, false);
  }

  const PackedBytes packed_;
  const Bzip2Sizes sizes_;
  DecoderPool::Lease lease_;
  Bzip2Window window_;
  Bzip2Queue queue_;
  Bzip2Text text_;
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
