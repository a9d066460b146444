#pragma once

#include <condition_variable>
#include <deque>
#include <list>
#include <mutex>

#include "input/compression/bzip2/block.hpp"
#include "input/compression/decoder_pool.hpp"

namespace kognac {

/// The marks that the reader has found and not yet passed, whose blocks others may decode ahead.
/// `help` and `shed` are for any thread, the rest for the reader.
class Bzip2Queue {
 public:
  Bzip2Queue(const Bzip2Window& window, DecoderPool::Account& account)
      : window_(window), account_(account) {}

  void push(const Bzip2Mark& mark);
  std::size_t size() const { return entries_.size(); }
  const Bzip2Mark& front() const { return entries_.front().mark; }

  /// Removes the first mark. If its block was decoded ahead, swaps that into `text` and returns
  /// true. While another thread is at it, does later blocks with `decoder`.
  bool pop(Bzip2Text& text, Bzip2BlockDecoder& decoder);

  /// Removes the first mark, whatever became of it.
  void drop();

  bool help();
  void shed();

 private:
  template <class Memory>
  struct Borrowed {
    DecoderPool::Lease lease;
    Memory memory;
  };
  /// Holds one that is in use, or all that are idle: reuse saves faulting their pages in again.
  template <class Memory>
  using Shelf = std::list<Borrowed<Memory>>;

  enum class Phase { kWaiting, kDecoding, kDecoded, kLeftToReader };
  struct Entry {
    Bzip2Mark mark;
    Phase phase = Phase::kWaiting;
    Shelf<Bzip2Text> text;
  };

  template <class Memory>
  Shelf<Memory> borrow(Shelf<Memory>& idle);
  bool yield_to_waiters();
  std::deque<Entry>::iterator next_to_decode();
  bool decode_ahead(std::unique_lock<std::mutex>& lock, Bzip2BlockDecoder& decoder);
  void remove_front();

  const Bzip2Window& window_;
  DecoderPool::Account& account_;
  std::mutex mutex_;
  std::condition_variable decoded_;
  std::deque<Entry> entries_;
  Shelf<Bzip2Text> idle_texts_;
  Shelf<Bzip2BlockDecoder> idle_decoders_;
};

}  // namespace kognac
