#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <string_view>

namespace kognac {

/// Fixed room for the terms that cannot be views into their input.
class TermBuffer {
 public:
  TermBuffer() = default;
  explicit TermBuffer(std::span<char> room) : next_(room.data()), end_(next_ + room.size()) {}

  /// Whether some text did not fit. What was written since is then not to be trusted.
  bool overflowed() const { return overflowed_; }
  std::size_t room() const { return static_cast<std::size_t>(end_ - next_); }
  char* next() const { return next_; }

  /// Whether `count` more bytes fit; if not, the buffer has overflowed.
  bool reserve(std::size_t count) {
    if (count > room()) overflowed_ = true;
    return !overflowed_;
  }

  void append(std::string_view text) {
    if (text.empty() || !reserve(text.size())) return;
    std::memcpy(next_, text.data(), text.size());
    next_ += text.size();
  }

  void append(char c) {
    if (reserve(1)) *next_++ = c;
  }

  /// Takes in what was written at `next`, or takes back what was appended.
  void move_to(char* next) { next_ = next; }

 private:
  char* next_ = nullptr;
  char* end_ = nullptr;
  bool overflowed_ = false;
};

}  // namespace kognac
