#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "result/export/output/bit_packer.hpp"
#include "result/export/output/export_job.hpp"
#include "result/export/output/spool.hpp"
#include "storage/files/commit.hpp"

// The pieces that both HDT files are made of. docs/exports.md has the layout.

namespace kognac::hdt {

/// Seven bits a byte, low group first. Unlike in a varint, the top bit marks the last byte.
std::string vbyte(std::uint64_t value);

/// One worker's part of a sequence or a bitmap, which waits in scratch for the parts before it.
/// It is aligned so that workers share no cache line.
class alignas(64) PackedPart {
 public:
  /// For values up to `greatest`.
  PackedPart(const fs::path& scratch, std::uint64_t greatest);

  void add(std::uint64_t value) {
    packer_.put(value, width_, bytes_);
    ++size_;
  }

  void finish();

  std::uint64_t size() const { return size_; }

 private:
  friend class HdtFile;

  unsigned width_;
  std::uint64_t size_ = 0;
  BitPacker packer_;
  Spool bytes_;
};

/// The parts of one sequence, in order. There is at least one, and all have the same width.
using PackedParts = std::vector<PackedPart>;

PackedParts make_parts(std::size_t count, const ScratchFolders& scratch, std::uint64_t greatest);

enum class Block : std::uint8_t { kGlobal = 1, kHeader, kDictionary, kTriples, kIndex };

class HdtFile {
 public:
  using Sink = std::function<void(std::string_view)>;

  HdtFile(ExportJob& job, std::string_view name) : file_(job.folder.add(name)) {}

  /// Starts a block. `properties` is "key=value;" for each.
  void control(Block block, std::string_view format, std::string_view properties = "");

  void unchecked(std::string_view bytes) { file_.write(bytes); }
  /// The fields that start a sequence, a bitmap or a dictionary section, and their CRC-8.
  void preamble(std::string fields);
  /// What `write` gives to its sink, and its CRC-32C.
  void data(const std::function<void(const Sink&)>& write);

  void sequence(std::span<const PackedPart> parts);
  void bitmap(std::span<const PackedPart> parts);

  void commit() { file_.commit(); }

 private:
  void joined_bits(std::span<const PackedPart> parts);

  AtomicFile file_;
};

}  // namespace kognac::hdt
