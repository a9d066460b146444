#pragma once

#include <cstdint>
#include <vector>

#include "kognac/result.hpp"
#include "storage/extmem/record_pages.hpp"
#include "storage/extmem/term_run.hpp"
#include "storage/work/job.hpp"

// A segment is a share of the input that stands on its own. Its terms are in byte order, and a
// term's position is its local ID.

namespace kognac {

inline constexpr FileKind kSegmentKind = "SEG2";

inline constexpr TermRunLayout kSegmentTerms{0, 1};  ///< With their counts.
inline constexpr unsigned kSegmentStatements = 2;    ///< Records, in the order of the input.
inline constexpr TermRunLayout kSchemaTerms{3, 2};   ///< With their local IDs and `TermRole`s.
inline constexpr unsigned kSchemaFacts = 5;          ///< Records whose predicate is a `Relation`.
inline constexpr unsigned kCountMinCells = 6;
inline constexpr TermRunLayout kHeavyTerms{7, 1};  ///< The most frequent, with their counts.
inline constexpr unsigned kSegmentRejects = 9;
inline constexpr unsigned kSegmentLedger = 10;

/// Three local IDs fit one word.
inline constexpr unsigned kLocalIdBits = 20;

/// What a predicate of the vocabulary states. One may state several.
enum Relation : std::uint8_t { kType = 1, kSubclass = 2, kDomain = 4, kRange = 8 };

enum TermRole : std::uint8_t { kClass = 1, kHasDomainOrRange = 2, kPredicate = 4 };

struct SchemaPredicate {
  std::uint64_t local_id = 0;
  std::uint8_t relations = 0;
};

/// A segment file's metadata.
struct SegmentHeader {
  std::uint64_t terms = 0;
  std::uint64_t statements = 0;
  std::uint64_t longest_term = 0;
  std::uint64_t heavy_floor = 0;  ///< No term missing from the heavy terms has a higher count.
  std::vector<SchemaPredicate> schema_predicates;

  ByteBuffer encode() const;
};

struct Segment : SegmentHeader {
  explicit Segment(const fs::path& path);

  /// Visits each statement as a `Triple` of local IDs, in reads of up to `read_ahead` bytes.
  template <class Visit>
  void for_each_statement(std::size_t read_ahead, Visit visit) const {
    for_each_record(file, kSegmentStatements, read_ahead, [&](const Record& statement) {
      visit(Triple{statement[0], statement[1], statement[2]});
    });
  }

  PageFile file;
};

/// The segments of a finished scan. The later stages know each by its place in this list.
class Segments : public std::vector<Segment> {
 public:
  explicit Segments(const Job& job);

  /// The largest value of one of the header's numbers.
  std::uint64_t most(std::uint64_t SegmentHeader::*number) const;
  std::uint64_t total(std::uint64_t SegmentHeader::*number) const;

  /// What the list takes, with as much again for a stage's own notes on each segment.
  static std::size_t memory(std::size_t segments) { return segments * 2 * kKiB; }
  std::size_t memory() const { return memory(size()); }
};

}  // namespace kognac
