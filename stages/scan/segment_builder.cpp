#include "scan/segment_builder.hpp"

#include <algorithm>
#include <bit>

#include "scan/reject_pages.hpp"
#include "scan/segment_writer.hpp"
#include "storage/extmem/common_prefix.hpp"
#include "storage/extmem/term_sort.hpp"
#include "storage/fail.hpp"
#include "storage/formats/scan_summary.hpp"

namespace kognac::scan {
namespace {

constexpr std::size_t kMostTerms = std::size_t{1} << kLocalIdBits;
constexpr std::size_t kMostLedgerEntries = 2048;
constexpr std::size_t kUsefulStatements = 1U << 16U;
constexpr std::size_t kAlignment = 64;
constexpr std::size_t kAhead = 16;  // Terms, in fetching their memory.

std::size_t table_capacity(const Budget& budget) {
  const std::size_t by_memory =
      std::bit_floor(budget.segment_memory / 5 / TermTable::kBytesPerTerm);
  return std::min({by_memory, std::bit_ceil(4 * budget.segment_statements), kMostTerms});
}

std::size_t block_bytes(const Budget& budget, const TermTable& table) {
  const std::size_t others = table.capacity() * TermTable::kBytesPerTerm + SegmentWriter::kMemory;
  return round_up(std::max(budget.segment_memory, others + kMiB) - others, kAlignment);
}

/// The most that the block must hold for so many terms and statements.
std::size_t bytes_needed(std::size_t arena_bytes, std::size_t terms, std::size_t statements) {
  return arena_bytes + 2 * kAlignment + terms * sizeof(SortedTerm) +
         statements * sizeof(NumberedTriple);
}

/// What a batch adds to an arena if all its terms are new, and those above `longest` borrowed.
std::size_t arena_bytes_of(const Batch& batch, std::size_t longest = SIZE_MAX) {
  std::size_t bytes = 3 * batch.statements.size() * TermArena::kOverhead;
  for (const auto& [subject, predicate, object] : batch.statements) {
    for (const std::size_t size : {subject.size(), predicate.size(), object.size()}) {
      bytes += size <= longest ? size : 0;
    }
  }
  return bytes;
}

template <class T>
std::span<T> array_at(void* memory, std::size_t count) {
  return {static_cast<T*>(memory), count};
}

}  // namespace

SegmentBuilder::SegmentBuilder(const Job& job, SegmentNumbers& numbers, std::uint64_t stored_bytes)
    : job_(job),
      numbers_(numbers),
      stored_bytes_limit_(stored_bytes),
      table_(table_capacity(job.budget)),
      memory_(block_bytes(job.budget, table_)),
      arena_(memory_.data()) {}

bool SegmentBuilder::has_room(std::size_t statements, std::size_t arena_bytes) const {
  const std::size_t terms = arena_.terms() + 3 * statements;
  return terms <= table_.capacity() && bytes_needed(arena_.bytes() + arena_bytes, terms,
                                                    statements_ + statements) <= memory_.size();
}

bool SegmentBuilder::add(InputVersion input, const Batch& batch) {
  const std::size_t statements = batch.statements.size();
  if (!has_room(statements, arena_bytes_of(batch))) {
    if (statements_ > 0) return false;
    make_room_for_oversized(batch);
  }
  table_.intern(batch.statements, arena_, first_triple() - statements_);
  statements_ += statements;
  stored_bytes_ += batch.stored_bytes;
  write_reject_page(file(), input, batch);
  ledger_.add({input, batch.range, statements, batch.rejects.size(), batch.stored_bytes});
  return true;
}

void SegmentBuilder::add(InputEnd end) { ledger_.ends.push_back(std::move(end)); }

/// A line longer than a segment stays in its batch. Only a batch of very many very short terms,
/// under a very small budget, needs more than that.
void SegmentBuilder::make_room_for_oversized(const Batch& batch) {
  const std::size_t statements = batch.statements.size();
  const std::size_t terms = 3 * statements;
  if (terms > kMostTerms) fail(Failure::kInternal, "a batch has {} statements", statements);
  if (terms > table_.capacity()) table_ = TermTable(std::bit_ceil(terms));
  const std::size_t bytes = bytes_needed(
      arena_.bytes() + arena_bytes_of(batch, TermArena::kLongestInline), terms, statements);
  if (bytes > memory_.size()) {
    memory_ = MappedArray<char>(round_up(bytes, kAlignment));
    arena_ = TermArena(memory_.data());
  }
  arena_.borrow_long_terms();
  borrows_ = true;
}

bool SegmentBuilder::is_due() const {
  return borrows_ || statements_ >= job_.budget.segment_statements ||
         ledger_.size() >= kMostLedgerEntries ||
         (stored_bytes_ >= stored_bytes_limit_ && statements_ >= kUsefulStatements);
}

void SegmentBuilder::commit() {
  start_commit();
  commits_.wait();
}

void SegmentBuilder::start_commit() {
  if (ledger_.size() == 0) return;
  std::vector<SchemaPredicate> schema_predicates = find_schema_predicates();

  const std::size_t terms = arena_.terms();
  const auto sorted = array_at<SortedTerm>(table_.memory(), terms);
  char* const free_space = memory_.data() + round_up(arena_.bytes(), kAlignment);
  sort_terms(arena_, sorted, array_at<SortedTerm>(free_space, terms));

  const auto tallies = array_at<SegmentWriter::Tally>(free_space, terms);
  for (std::uint32_t id = 0; id < terms; ++id) {
    if (id + kAhead < terms) __builtin_prefetch(&tallies[sorted[id + kAhead].number]);
    tallies[sorted[id].number] = SegmentWriter::Tally::of(id);
  }
  SegmentWriter writer(job_, file(), tallies, std::move(schema_predicates));
  for (std::size_t index = 0; index < statements_; ++index) {
    const auto& [subject, predicate, object] = *(first_triple() - index);
    writer.add_triple({subject, predicate, object});
  }
  std::string_view previous;
  for (std::size_t id = 0; id < terms; ++id) {
    if (const std::size_t ahead = id + kAhead; ahead < terms) {
      arena_.prefetch(sorted[ahead].offset);
      __builtin_prefetch(&tallies[sorted[ahead].number]);
    }
    const std::string_view term = arena_.text(sorted[id].offset);
    writer.add_term(sorted[id].number, term, common_prefix(std::exchange(previous, term), term));
  }
  const BackgroundCommits::Scope scope(commits_, path_);
  writer.commit(ledger_);

  table_.clear();
  arena_ = TermArena(memory_.data());
  statements_ = stored_bytes_ = 0;
  borrows_ = false;
  ledger_ = {};
  file_.reset();
}

PageWriter& SegmentBuilder::file() {
  return file_ ? *file_ : file_.emplace(path_ = segment_files(job_)[numbers_.take()], kSegmentKind);
}

NumberedTriple* SegmentBuilder::first_triple() const {
  return static_cast<NumberedTriple*>(static_cast<void*>(memory_.end())) - 1;
}

/// With the terms' numbers in the arena for local IDs.
std::vector<SchemaPredicate> SegmentBuilder::find_schema_predicates() {
  std::vector<SchemaPredicate> found;
  const auto find = [&](const std::vector<std::string>& predicates, Relation relation) {
    for (const std::string& predicate : predicates) {
      if (const auto number = table_.find(predicate, arena_)) found.push_back({*number, relation});
    }
  };
  const Vocabulary& vocabulary = job_.encoding.vocabulary;
  find(vocabulary.type, kType);
  find(vocabulary.subclass, kSubclass);
  find(vocabulary.domain, kDomain);
  find(vocabulary.range, kRange);
  return found;
}

}  // namespace kognac::scan
