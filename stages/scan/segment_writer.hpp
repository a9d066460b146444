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

  /// What is known of a term. The caller numbers the terms as it likes: numbers in the order of the
  /// input keep the tallies of neighbouring statements together in the cache.
  struct Tally {
    static Tally of(std::uint32_t local_id) { return {0, local_id & 0xFFFFFFU}; }

    std::uint32_t count = 0;
    std::uint32_t local_id : 24 = 0;
    std::uint32_t relations : 4 = 0;
    std::uint32_t roles : 4 = 0;
  };

  /// `tallies` has one for each number, with only its local ID set. `schema_predicates` have
  /// numbers in place of local IDs.
  SegmentWriter(const Job& job, PageWriter& file, std::span<Tally> tallies,
                std::vector<SchemaPredicate> schema_predicates);

  /// Takes three terms' numbers.
  void add_triple(const Triple& triple) {
    Tally& subject = tallies_[triple.subject];
    Tally& predicate = tallies_[triple.predicate];
    Tally& object = tallies_[triple.object];
    triples_.add({subject.local_id, predicate.local_id, object.local_id});
    ++header_.statements;
    ++subject.count;
    ++predicate.count;
    ++object.count;
    if (predicate.relations == kType) {
      object.roles |= kClass;
    } else if (predicate.relations != 0) {
      add_schema_fact(subject, predicate.relations, object);
    }
    if ((predicate.roles & kPredicate) == 0) predicate.roles |= kPredicate;
  }

  /// In byte order, after all triples. It has `shared` bytes or more in common with the one before.
  void add_term(std::size_t number, std::string_view term, std::size_t shared);

  void commit(const Ledger& ledger);

 private:
  void add_schema_fact(Tally& subject, unsigned relations, Tally& object);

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
