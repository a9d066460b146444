#pragma once

#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>

#include "common/bytes/bzip2_block.hpp"
#include "common/bytes/decoder_pool.hpp"

namespace kognac {

/// A block's text, or as much as fits, with the decoder if there may be more.
struct Bzip2Text {
  MappedArray<char> buffer;
  std::size_t size = 0;
  std::unique_ptr<Bzip2Block> rest;
};

/// The marks that the reader has found and not yet passed, whose blocks others may decode ahead.
/// `help` and `shed` are for any thread, the rest for the reader.
class Bzip2Queue {
 public:
  Bzip2Queue(const Bzip2Window& window, DecoderPool::Account& account, std::size_t text_capacity)
      : window_(window), account_(account), text_capacity_(text_capacity) {}

  void push(const Bzip2Mark& mark);
  std::size_t size() const { return entries_.size(); }
  const Bzip2Mark& front() const { return entries_.front().mark; }

  /// Removes the first mark. If its block was decoded ahead, moves that into `text` and returns
  /// true. Should another thread be at it, `may_decode` lets this one do a later block meanwhile.
  bool pop(Bzip2Text& text, bool may_decode);

  bool help();
  void shed();

 private:
  enum class Phase { kWaiting, kDecoding, kDecoded, kLeftToReader };
  struct Entry {
    Bzip2Mark mark;
    Phase phase = Phase::kWaiting;
    DecoderPool::Lease text_lease;
    DecoderPool::Lease decoder_lease;
    Bzip2Text text;
  };

  bool decode_ahead(std::unique_lock<std::mutex>& lock, bool is_reader);

  const Bzip2Window& window_;
  DecoderPool::Account& account_;
  const std::size_t text_capacity_;
  std::mutex mutex_;
  std::condition_variable decoded_;
  std::deque<Entry> entries_;
};

}  // namespace kognac
