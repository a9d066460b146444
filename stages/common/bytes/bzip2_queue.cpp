#include "common/bytes/bzip2_queue.hpp"

#include <algorithm>
#include <new>

namespace kognac {
namespace {

// Empty on any trouble: the reader then meets it again, in order, and knows what to do.
Bzip2Text try_decode_block(const Bzip2Window& window, std::uint64_t bit, std::uint64_t next_mark,
                           std::size_t capacity) {
  try {
    Bzip2Text text{MappedArray<char>(capacity), 0, std::make_unique<Bzip2Block>(window, bit)};
    text.size = text.rest->decode(next_mark, text.buffer);
    if (text.size == 0 || text.rest->corrupt()) return {};
    if (text.size < capacity) text.rest.reset();
    return text;
  } catch (const std::bad_alloc&) {
    return {};
  }
}

}  // namespace

void Bzip2Queue::push(const Bzip2Mark& mark) {
  const std::lock_guard lock(mutex_);
  entries_.push_back({mark, mark.ends_stream ? Phase::kLeftToReader : Phase::kWaiting});
}

bool Bzip2Queue::pop(Bzip2Text& text, bool may_decode) {
  std::unique_lock lock(mutex_);
  Entry& first = entries_.front();
  while (first.phase == Phase::kDecoding) {
    if (!may_decode || !decode_ahead(lock, true)) decoded_.wait(lock);
  }
  const bool is_decoded = first.phase == Phase::kDecoded;
  if (is_decoded) std::swap(text, first.text);
  const Entry spent = std::move(first);
  entries_.pop_front();
  lock.unlock();
  return is_decoded;
}

bool Bzip2Queue::help() {
  std::unique_lock lock(mutex_);
  return decode_ahead(lock, false);
}

bool Bzip2Queue::decode_ahead(std::unique_lock<std::mutex>& lock, bool is_reader) {
  const auto found = std::ranges::find(entries_, Phase::kWaiting, &Entry::phase);
  if (entries_.end() - found < 2) return false;
  Entry& entry = *found;
  const std::uint64_t next_mark = std::next(found)->mark.bit;

  auto text_lease = account_.try_take(text_capacity_);
  if (!text_lease) return false;
  // The reader has memory for a decoder of its own, but only until it returns.
  auto decoder_lease = account_.try_take(Bzip2Block::kMemory);
  if (!decoder_lease && !is_reader) return false;

  entry.phase = Phase::kDecoding;
  lock.unlock();
  Bzip2Text text = try_decode_block(window_, entry.mark.bit, next_mark, text_capacity_);
  if (text.rest && !decoder_lease) text = {};
  lock.lock();

  entry.phase = text.size > 0 ? Phase::kDecoded : Phase::kLeftToReader;
  if (text.size > 0) entry.text_lease = std::move(*text_lease);
  if (text.rest) entry.decoder_lease = std::move(*decoder_lease);
  entry.text = std::move(text);
  decoded_.notify_all();
  return true;
}

void Bzip2Queue::shed() {
  std::unique_lock lock(mutex_);
  decoded_.wait(lock,
                [&] { return std::ranges::count(entries_, Phase::kDecoding, &Entry::phase) == 0; });
  for (Entry& entry : entries_) {
    if (entry.phase != Phase::kDecoded) continue;
    entry.text = {};
    entry.text_lease = {};
    entry.decoder_lease = {};
    entry.phase = Phase::kWaiting;
  }
}

}  // namespace kognac
