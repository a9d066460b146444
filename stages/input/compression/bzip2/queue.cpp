#include "input/compression/bzip2/queue.hpp"

#include <algorithm>
#include <new>

namespace kognac {

void Bzip2Queue::push(const Bzip2Mark& mark) {
  const std::lock_guard lock(mutex_);
  entries_.push_back({mark, mark.ends_stream ? Phase::kLeftToReader : Phase::kWaiting});
}

bool Bzip2Queue::pop(Bzip2Text& text, Bzip2BlockDecoder& decoder) {
  std::unique_lock lock(mutex_);
  Entry& first = entries_.front();
  while (first.phase == Phase::kDecoding) {
    if (!decode_ahead(lock, decoder)) decoded_.wait(lock);
  }
  const bool is_decoded = first.phase == Phase::kDecoded;
  if (is_decoded) std::swap(text, first.text.front().memory);
  remove_front();
  return is_decoded;
}

void Bzip2Queue::drop() {
  std::unique_lock lock(mutex_);
  decoded_.wait(lock, [&] { return entries_.front().phase != Phase::kDecoding; });
  remove_front();
}

void Bzip2Queue::remove_front() {
  idle_texts_.splice(idle_texts_.begin(), entries_.front().text);
  entries_.pop_front();
  yield_to_waiters();
}

bool Bzip2Queue::help() {
  std::unique_lock lock(mutex_);
  if (next_to_decode() == entries_.end()) return false;
  Shelf<Bzip2BlockDecoder> decoder = borrow(idle_decoders_);
  const bool helped = !decoder.empty() && decode_ahead(lock, decoder.front().memory);
  idle_decoders_.splice(idle_decoders_.begin(), decoder);
  return helped;
}

void Bzip2Queue::shed() {
  std::unique_lock lock(mutex_);
  decoded_.wait(lock,
                [&] { return std::ranges::count(entries_, Phase::kDecoding, &Entry::phase) == 0; });
  for (Entry& entry : entries_) {
    entry.text.clear();
    if (entry.phase == Phase::kDecoded) entry.phase = Phase::kWaiting;
  }
  idle_texts_.clear();
  idle_decoders_.clear();
}

template <class Memory>
Bzip2Queue::Shelf<Memory> Bzip2Queue::borrow(Shelf<Memory>& idle) {
  Shelf<Memory> one;
  if (yield_to_waiters()) return one;
  if (!idle.empty()) {
    one.splice(one.begin(), idle, idle.begin());
  } else if (auto lease = account_.try_take(Memory::kMemory)) {
    one.push_back({std::move(*lease), {}});
  }
  return one;
}

bool Bzip2Queue::yield_to_waiters() {
  if (!account_.pool().contended()) return false;
  idle_texts_.clear();
  idle_decoders_.clear();
  return true;
}

// The last mark's block has no known end yet.
std::deque<Bzip2Queue::Entry>::iterator Bzip2Queue::next_to_decode() {
  const auto found = std::ranges::find(entries_, Phase::kWaiting, &Entry::phase);
  return entries_.end() - found < 2 ? entries_.end() : found;
}

bool Bzip2Queue::decode_ahead(std::unique_lock<std::mutex>& lock, Bzip2BlockDecoder& decoder) {
  const auto found = next_to_decode();
  if (found == entries_.end()) return false;
  Entry& entry = *found;
  const std::uint64_t next_mark = std::next(found)->mark.bit;
  entry.text = borrow(idle_texts_);
  if (entry.text.empty()) return false;

  entry.phase = Phase::kDecoding;
  lock.unlock();
  bool is_decoded = false;
  try {
    is_decoded = decoder.decode(window_, entry.mark.bit, next_mark, entry.text.front().memory);
  } catch (const std::bad_alloc&) {
    // As with any other trouble, the reader meets it again, in order.
  }
  lock.lock();
  entry.phase = is_decoded ? Phase::kDecoded : Phase::kLeftToReader;
  decoded_.notify_all();
  return true;
}

}  // namespace kognac
