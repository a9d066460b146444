#pragma once

#include <span>

#include "scan/ledger.hpp"
#include "storage/formats/segment.hpp"
#include "storage/formats/topk/count_min.hpp"

namespace kognac::scan {

/// Writes the body of a segment file from its triples and then its terms. On the way it counts
/// the terms, feeds the sketches and picks out the schema.
class SegmentWriter {
 public:
  static constexpr std::size_t kMemory = kMiB;

  struct Tally {
    std::uint32_t count;
    std::uint8_t roles;
    std::uint8_t relations;
  };

  /// `tallies` is working space, one for each term.
  SegmentWriter(const Job& job, PageWriter& file, std::span<Tally> tallies,
                std::vector<SchemaPredicate> schema_predicates);

  /// In local IDs.
  void add_triple(const Triple& triple) {
    triples_.add({triple.subject, triple.predicate, triple.object});
    ++header_.statements;
    ++tallies_[triple.subject].count;
    ++tallies_[triple.object].count;
    Tally& predicate = tallies_[triple.predicate];
    ++predicate.count;
    predicate.roles |= kPredicate;
    if (predicate.relations == kType) {
      tallies_[triple.object].roles |= kClass;
    } else if (predicate.relations != 0) {
      add_schema_fact({triple.subject, predicate.relations, triple.object});
    }
  }

  /// In byte order, after all triples. It has `shared` bytes or more in common with the one before.
  void add_term(std::string_view term, std::size_t shared);

  void commit(const Ledger& ledger);

 private:
  void add_schema_fact(const Triple& fact);

  const Job& job_;
  PageWriter& file_;
  std::span<Tally> tallies_;
  SegmentHeader header_;
  RecordPageWriter triples_;
  RecordPageWriter schema_facts_;
  TermRunWriter terms_;
  TermRunWriter schema_terms_;
  TermRunWriter heavy_terms_;
  CountMin count_min_;
};

}  // namespace kognac::scan
