#pragma once

#include <cstring>
#include <memory>
#include <string_view>

#include "input/source.hpp"
#include "input/streams/byte_stream.hpp"

namespace kognac {

/// A place in a stream of text, with some lookahead, that knows its line and column.
class TextCursor {
 public:
  static constexpr std::size_t kLookahead = 256;

  TextCursor(ByteStream& stream, std::uint64_t first_line)
      : stream_(&stream), buffer_(new char[kBufferSize]), position_{first_line} {}
  explicit TextCursor(std::string_view whole) : ahead_(whole) {}

  /// At least `kLookahead` bytes, unless the text ends first.
  std::string_view ahead() {
    if (ahead_.size() < kLookahead && stream_ != nullptr) refill();
    return ahead_;
  }

  TextPosition position() const { return position_; }

  void skip_ascii(std::size_t count) {
    ahead_.remove_prefix(count);
    position_.column += count;
  }

  /// Passes one character or escape, which may be a line end.
  void skip_character(std::size_t size) {
    const bool ends_line = is_line_end(ahead_[0]) && !ahead_.starts_with("\r\n");
    position_.column += ahead_[0] == '\\' ? size : 1;
    if (ends_line) position_ = {position_.line + 1, 1};
    ahead_.remove_prefix(size);
  }

 private:
  static constexpr std::size_t kBufferSize = 32 * kKiB;

  void refill() {
    if (!ahead_.empty()) std::memmove(buffer_.get(), ahead_.data(), ahead_.size());
    const std::size_t size =
        ahead_.size() + stream_->read({buffer_.get() + ahead_.size(), kBufferSize - ahead_.size()});
    ahead_ = {buffer_.get(), size};
    if (size < kBufferSize) stream_ = nullptr;
  }

  ByteStream* stream_ = nullptr;
  std::unique_ptr<char[]> buffer_;
  std::string_view ahead_;
  TextPosition position_;
};

}  // namespace kognac
