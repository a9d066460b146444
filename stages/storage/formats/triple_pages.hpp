#pragma once

#include <bit>
#include <span>
#include <vector>

#include "kognac/result.hpp"
#include "storage/pages/page_file.hpp"
#include "storage/pages/page_writer.hpp"

// A page of triples, in any order, codes each subject against the one before, each predicate by
// its place among those that the page has seen, and each object against that predicate's last.

namespace kognac {

inline constexpr std::size_t kPageTriples = 8192;

void encode_triples(std::span<const Triple> triples, ByteBuffer& page);
void decode_triples(PageBytes page, std::vector<Triple>& triples);

/// The first subject of the zone that holds `subject`. No page of a result spans two zones, so
/// workers that start at zones write the same pages however the work is divided.
constexpr Id subject_zone(Id subject) {
  constexpr Id kZoneSubjects = 4096;
  return subject < kZoneSubjects ? std::bit_floor(subject) : subject - subject % kZoneSubjects;
}

class TripleWriter {
 public:
  TripleWriter(PageWriter& file, unsigned section, Codec codec,
               std::size_t page_triples = kPageTriples)
      : file_(file), section_(section), codec_(codec), triples_(page_triples) {}

  void add(const Triple& triple) {
    triples_[size_] = triple;
    if (++size_ == triples_.size()) finish();
  }

  /// Writes the open page.
  void finish();

 private:
  PageWriter& file_;
  unsigned section_;
  Codec codec_;
  std::vector<Triple> triples_;
  std::size_t size_ = 0;
  ByteBuffer page_;
};

class TripleReader {
 public:
  TripleReader(const PageFile& file, unsigned section, std::uint64_t first_page = 0)
      : cursor_(file, section), next_page_(first_page) {}

  /// Valid until the next call; empty at the end.
  std::span<const Triple> next_page();

 private:
  PageCursor cursor_;
  std::uint64_t next_page_;
  std::vector<Triple> triples_;
};

template <class Visit>
void for_each_triple(const PageFile& file, unsigned section, Visit visit) {
  TripleReader reader(file, section);
  for (auto page = reader.next_page(); !page.empty(); page = reader.next_page()) {
    for (const Triple& triple : page) visit(triple);
  }
}

}  // namespace kognac
