#include "input/compression/serial_decompressor.hpp"

#include <algorithm>

namespace kognac {

std::size_t SerialDecompressor::read_some(std::span<char> buffer) {
  buffer = buffer.first(std::min(buffer.size(), kGiB));  // The libraries count in 32 bits.
  while (in_member_ || find_member()) {
    const std::string_view input = packed_.bytes.peek();
    const Step step = decode(input, buffer);
    packed_.bytes.consume(step.consumed);
    text_offset_ += step.produced;
    in_member_ = !step.member_ended;
    if (step.produced > 0) return step.produced;
    if (in_member_ && input.empty()) packed_.fail_truncated();
  }
  return 0;
}

bool SerialDecompressor::find_member() {
  const std::uint64_t previous_end = packed_.bytes.position();
  while (true) {
    const std::string_view next = packed_.bytes.peek();
    if (next.empty()) return false;
    const std::size_t zeros = std::min(next.find_first_not_of('\0'), next.size());
    packed_.bytes.consume(zeros);
    if (zeros < next.size()) break;
  }
  // A longer gap than a tape record is a hole where members were: a download in parts leaves it.
  if (packed_.bytes.position() - previous_end > kLongestPadding) {
    packed_.fail_corrupt("a gap of zeros", previous_end);
  }
  remember({8 * packed_.bytes.position(), text_offset_});
  begin_member();
  return true;
}

}  // namespace kognac
