#include "input/streams/lookahead.hpp"

#include <algorithm>
#include <cstring>

#include "storage/parallel.hpp"

namespace kognac {

std::string_view Lookahead::peek(std::size_t least) {
  least = std::min(least, kCapacity);
  if (end_ - begin_ < least) {
    std::memmove(buffer_.get(), buffer_.get() + begin_, end_ - begin_);
    end_ -= begin_;
    begin_ = 0;
    while (end_ < least) {
      const std::size_t count = source_.read_some({buffer_.get() + end_, kCapacity - end_});
      if (count == 0) break;
      end_ += count;
    }
  }
  return {buffer_.get() + begin_, end_ - begin_};
}

void Lookahead::consume(std::size_t count) {
  begin_ += count;
  position_ += count;
}

std::size_t Lookahead::read_some(std::span<char> buffer) {
  if (begin_ == end_) {
    const std::size_t count = source_.read_some(buffer);
    position_ += count;
    return count;
  }
  const std::size_t count = peek().copy(buffer.data(), buffer.size());
  consume(count);
  return count;
}

void Lookahead::discard(std::uint64_t count) {
  while (count > 0) {
    throw_if_cancelled();
    const std::size_t step = std::min<std::uint64_t>(peek().size(), count);
    if (step == 0) return;
    consume(step);
    count -= step;
  }
}

void Lookahead::restart(std::uint64_t position) {
  begin_ = end_ = 0;
  position_ = position;
}

}  // namespace kognac
