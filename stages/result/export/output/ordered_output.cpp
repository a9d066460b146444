#include "result/export/output/ordered_output.hpp"

#include <chrono>
#include <utility>

#include "storage/parallel.hpp"

namespace kognac {

std::string_view OutputPiece::fill_block(std::string_view bytes) {
  const std::size_t room = kBlock - block_.size();
  block_.put_bytes(bytes.substr(0, room));
  end_block();
  return bytes.substr(room);
}

void OutputPiece::end_block() {
  if (block_.empty()) return;
  const std::string_view bytes =
      output_.packing_ == Packing::kGzip ? gzip_.pack(block_.view()) : block_.view();
  if (held_back_ + bytes.size() <= backlog_.size() && !has_turn()) {
    held_back_ += bytes.copy(backlog_.data() + held_back_, bytes.size());
  } else {
    take_turn();
    output_.sink_(bytes);
  }
  block_.clear();
}

void OutputPiece::finish() {
  end_block();
  take_turn();
  const std::lock_guard lock(output_.mutex_);
  ++output_.turn_;
  output_.turn_passed_.notify_all();
}

bool OutputPiece::has_turn() {
  const std::lock_guard lock(output_.mutex_);
  return output_.turn_ == number_;
}

void OutputPiece::take_turn() {
  // A worker that fails never passes the turn, but it cancels the others.
  for (std::unique_lock lock(output_.mutex_); output_.turn_ != number_; throw_if_cancelled()) {
    output_.turn_passed_.wait_for(lock, std::chrono::milliseconds(50));
  }
  if (held_back_ > 0) output_.sink_({backlog_.data(), std::exchange(held_back_, 0)});
}

}  // namespace kognac
