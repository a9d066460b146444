#pragma once

#include <cstdint>
#include <vector>

#include "input/input_reader.hpp"
#include "storage/formats/segment.hpp"

namespace kognac::scan {

/// Names one input as it was when read, with the settings that it was read by.
using InputVersion = std::uint64_t;

/// A range of an input whose statements are all in one segment.
struct Piece {
  InputVersion input = 0;
  InputRange range;
  std::uint64_t statements = 0;
  std::uint64_t rejected = 0;
  std::uint64_t stored_bytes = 0;
};

/// Says that an input was read to its end.
struct InputEnd {
  InputVersion input = 0;
  std::uint64_t position = 0;
  InputFacts facts;
};

void encode_facts(const InputFacts& facts, ByteBuffer& page);
InputFacts decode_facts(ByteReader& page);

/// Where a segment's statements came from. The ledgers alone say what is left to scan.
struct Ledger {
  static Ledger read(const Segment& segment);
  ByteBuffer encode() const;

  void add(const Piece& piece);
  std::size_t size() const { return pieces.size() + ends.size(); }

  std::vector<Piece> pieces;  ///< In the order of the segment's triples.
  std::vector<InputEnd> ends;
};

}  // namespace kognac::scan
