#pragma once

#include "input/compression/decompressor.hpp"

namespace kognac {

/// Decodes members one after another, and tells their proper end from the end of the file.
/// Zeros may follow a member, as tapes and some writers leave them; nothing else may.
class SerialDecompressor : public Decompressor {
 public:
  std::size_t read_some(std::span<char> buffer) final;

 protected:
  struct Step {
    std::size_t consumed = 0;
    std::size_t produced = 0;
    bool member_ended = false;
  };

  SerialDecompressor(PackedBytes packed, const RestartPoint& start, bool in_member = false)
      : packed_(std::move(packed)), text_offset_(start.text_offset), in_member_(in_member) {}

  const PackedBytes& packed() const { return packed_; }
  std::uint64_t text_offset() const { return text_offset_; }

  virtual void begin_member() = 0;
  /// `input` is empty once the file has ended.
  virtual Step decode(std::string_view input, std::span<char> output) = 0;

 private:
  bool find_member();

  PackedBytes packed_;
  std::uint64_t text_offset_;
  bool in_member_;
};

}  // namespace kognac
