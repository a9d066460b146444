#pragma once

#include <cstdint>
#include <cstdlib>
#include <functional>
#include <memory>
#include <span>

namespace kognac {

/// STXXL wants the address, offset and size of every request to be multiples of this.
inline constexpr std::size_t kBlockAlignment = 4096;

/// Memory for one request.
class BlockBuffer {
 public:
  /// Makes room for `bytes`, and may lose what the buffer held.
  std::span<char> make_room(std::size_t bytes);
  char* data() const { return data_.get(); }

 private:
  struct Free {
    void operator()(char* memory) const { std::free(memory); }
  };

  std::unique_ptr<char, Free> data_;
  std::size_t capacity_ = 0;
};

/// Reads or writes one block at a time in the background, as an STXXL request.
///
/// Each calling thread has a request queue for each disk and direction. A queue, and the thread
/// that serves it, last only as long as the files that use it, so nothing stays behind a run.
class AsyncFile {
 public:
  enum class Direction { kRead, kWrite };

  /// Moves one block, on the queue's thread. What it throws, `wait` throws.
  using Transfer = std::function<void(std::span<char> block, std::uint64_t offset)>;

  /// Files with different numbers for `disk` do not wait for each other.
  AsyncFile(Direction direction, unsigned disk, Transfer transfer);
  /// Waits for the open request, and ignores its failure.
  ~AsyncFile();

  /// Waits for the request before, and starts another. `block` must stay until the next `wait`.
  void start(std::span<char> block, std::uint64_t offset);
  void wait();

 private:
  class Requests;
  std::unique_ptr<Requests> requests_;
};

}  // namespace kognac
