#pragma once

#include <charconv>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string_view>

#include "result/export/output/gzip.hpp"
#include "storage/mapped_array.hpp"
#include "storage/units.hpp"

namespace kognac {

enum class Packing { kPlain, kGzip };

/// One stream that workers write side by side, in numbered pieces that start in order.
class OrderedOutput {
 public:
  using Sink = std::function<void(std::string_view)>;

  explicit OrderedOutput(Sink sink, Packing packing = Packing::kPlain)
      : sink_(std::move(sink)), packing_(packing) {}

 private:
  friend class OutputPiece;

  Sink sink_;
  Packing packing_;
  std::mutex mutex_;
  std::condition_variable turn_passed_;
  std::size_t turn_ = 0;
};

/// A worker's piece of an `OrderedOutput`. Until its turn comes it keeps up to `backlog` bytes,
/// and then waits.
class OutputPiece {
 public:
  /// What a piece needs besides its backlog.
  static constexpr std::size_t kOverhead = 3 * kMiB / 2;

  OutputPiece(OrderedOutput& output, std::size_t number, std::size_t backlog)
      : output_(output), number_(number), backlog_(backlog) {}

  void put(std::string_view bytes) {
    while (block_.size() + bytes.size() > kBlock) bytes = fill_block(bytes);
    block_.put_bytes(bytes);
  }

  void put(std::uint64_t number, char after) {
    constexpr std::size_t kMostDigits = 20;
    if (block_.size() + kMostDigits >= kBlock) end_block();
    char* end = block_.room_for(kMostDigits + 1);
    end = std::to_chars(end, end + kMostDigits, number).ptr;
    *end++ = after;
    block_.end_at(end);
  }

  /// Ends a gzip member. Doing so wherever a piece might end makes the stream the same however the
  /// work is divided.
  void end_block();

  /// Waits for the pieces before this one, and hands over to the next.
  void finish();

 private:
  static constexpr std::size_t kBlock = 256 * kKiB;

  std::string_view fill_block(std::string_view bytes);
  bool has_turn();
  void take_turn();

  OrderedOutput& output_;
  std::size_t number_;
  ByteBuffer block_;
  GzipPacker gzip_;
  MappedArray<char> backlog_;
  std::size_t held_back_ = 0;
};

}  // namespace kognac
