#include "scan/segment_writer.hpp"

#include <algorithm>
#include <functional>
#include <queue>

#include "storage/formats/column.hpp"

namespace kognac::scan {
namespace {

constexpr std::size_t kHeavyTermCount = 1024;
constexpr std::size_t kLongestHeavyTerm = 512;

/// Count-Min grants every term so many occurrences, and then need not be told of the many that have
/// no more. It gives a tighter bound than their collisions would.
constexpr std::uint64_t kGrantedCount = 8;

/// With exact counts at hand, a Misra-Gries summary is the counts above this one, less this one.
std::uint32_t count_below_heavy_terms(std::span<const SegmentWriter::Tally> tallies) {
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> highest(
      std::greater<>(), std::vector<std::uint32_t>(kHeavyTermCount + 1));
  for (const SegmentWriter::Tally& tally : tallies) {
    if (tally.count <= highest.top()) continue;
    highest.pop();
    highest.push(tally.count);
  }
  return highest.top();
}

}  // namespace

SegmentWriter::SegmentWriter(const Job& job, PageWriter& file, std::span<Tally> tallies,
                             std::vector<SchemaPredicate> schema_predicates)
    : job_(job),
      file_(file),
      tallies_(tallies),
      triples_(file, kSegmentStatements),
      schema_facts_(file, kSchemaFacts),
      terms_(file, kSegmentTerms, job.budget.block_bytes),
      schema_terms_(file, kSchemaTerms, job.budget.block_bytes),
      heavy_terms_(file, kHeavyTerms, job.budget.block_bytes) {
  std::ranges::fill(count_min_.cells(), kGrantedCount * job.occurrence_weight);
  for (SchemaPredicate& predicate : schema_predicates) {
    Tally& tally = tallies_[predicate.local_id];
    tally.relations |= predicate.relations & 0xFU;
    predicate.local_id = tally.local_id;
  }
  header_.schema_predicates = std::move(schema_predicates);
}

void SegmentWriter::add_schema_fact(Tally& subject, unsigned relations, Tally& object) {
  object.roles |= kClass;
  if ((relations & kSubclass) != 0) subject.roles |= kClass;
  if ((relations & (kDomain | kRange)) != 0) subject.roles |= kHasDomainOrRange;
  schema_facts_.add({subject.local_id, relations, object.local_id});
}

void SegmentWriter::add_term(std::size_t number, std::string_view term, std::size_t shared) {
  if (header_.terms == 0) {
    triples_.finish();
    file_.end_section(kSegmentStatements);
    header_.heavy_floor = count_below_heavy_terms(tallies_) * job_.occurrence_weight;
  }
  const std::uint64_t local_id = header_.terms++;
  const Tally& tally = tallies_[number];
  const std::uint64_t count = tally.count * job_.occurrence_weight;
  header_.longest_term = std::max(header_.longest_term, term.size());

  terms_.add(term, shared, {count});
  if (tally.roles != 0) schema_terms_.add(term, {local_id, tally.roles});
  if (tally.count > kGrantedCount) {
    count_min_.add(term, (tally.count - kGrantedCount) * job_.occurrence_weight);
  }
  if (count <= header_.heavy_floor) return;
  if (term.size() <= kLongestHeavyTerm) {
    heavy_terms_.add(term, {count});
  } else {
    header_.heavy_floor = count;
  }
}

void SegmentWriter::commit(const Ledger& ledger) {
  schema_facts_.finish();
  terms_.finish();
  schema_terms_.finish();
  heavy_terms_.finish();
  write_column(file_, kCountMinCells, count_min_.cells());
  file_.add(kSegmentLedger, Codec::kNone, ledger.encode().view());
  file_.commit(header_.encode().view());
}

}  // namespace kognac::scan
