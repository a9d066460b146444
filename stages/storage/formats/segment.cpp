#include "storage/formats/segment.hpp"

#include <algorithm>

#include "storage/formats/scan_summary.hpp"

namespace kognac {

ByteBuffer SegmentHeader::encode() const {
  ByteBuffer bytes;
  bytes.put_varints({terms, statements, longest_term, heavy_floor});
  for (const auto& [local_id, relations] : schema_predicates) {
    bytes.put_varints({local_id, relations});
  }
  return bytes;
}

Segment::Segment(const fs::path& path) : file(path, kSegmentKind) {
  ByteReader reader = file.metadata();
  reader.varints(terms, statements, longest_term, heavy_floor);
  while (!reader.at_end()) {
    schema_predicates.push_back({reader.varint(), static_cast<std::uint8_t>(reader.varint())});
  }
}

Segments::Segments(const Job& job) {
  for (const auto& [number, checksum] : read_segment_list(job)) {
    const Segment& segment = emplace_back(segment_files(job)[number]);
    if (segment.file.checksum() != checksum) segment.file.throw_damaged("scan wrote another");
  }
}

std::uint64_t Segments::most(std::uint64_t SegmentHeader::*number) const {
  std::uint64_t largest = 0;
  for (const Segment& segment : *this) largest = std::max(largest, segment.*number);
  return largest;
}

std::uint64_t Segments::total(std::uint64_t SegmentHeader::*number) const {
  std::uint64_t sum = 0;
  for (const Segment& segment : *this) sum += segment.*number;
  return sum;
}

}  // namespace kognac
