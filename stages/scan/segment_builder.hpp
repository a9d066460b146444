#pragma once

#include <atomic>
#include <optional>

#include "scan/ledger.hpp"
#include "scan/term_table.hpp"
#include "storage/io/background_commits.hpp"
#include "storage/pages/page_writer.hpp"

namespace kognac::scan {

/// The numbers of one machine's segments, which its workers take in turn.
struct SegmentNumbers {
  std::uint64_t take() { return next.fetch_add(step); }

  std::atomic<std::uint64_t> next;
  std::uint64_t step;
};

/// Interns one worker's batches, and commits them as a segment whenever its memory is full.
///
/// One block of memory holds the terms from its start and the triples from its end. Enough always
/// stays free between them to sort the terms.
class SegmentBuilder {
 public:
  /// A segment of a useful size also ends after
  /// `stored_bytes` of input, so that a run which is stopped has something to resume from.
  SegmentBuilder(const Job& job, SegmentNumbers& numbers, std::uint64_t stored_bytes);

  /// False if the open segment must be committed first.
  bool add(InputVersion input, const Batch& batch);
  void add(InputEnd end);

  /// Whether the open segment should be committed now. It must be if it points into a batch.
  bool is_due() const;

  /// Ends the open segment, if any. Its file is synced while the caller goes on to the next.
  void start_commit();

  /// The same, but returns once every segment is committed.
  void commit();

 private:
  bool has_room(std::size_t statements, std::size_t arena_bytes) const;
  void make_room_for_oversized(const Batch& batch);
  PageWriter& file();
  NumberedTriple* first_triple() const;
  std::vector<SchemaPredicate> find_schema_predicates();

  const Job& job_;
  SegmentNumbers& numbers_;
  const std::uint64_t stored_bytes_limit_;

  TermTable table_;
  MappedArray<char> memory_;
  TermArena arena_;
  std::size_t statements_ = 0;
  std::uint64_t stored_bytes_ = 0;
  bool borrows_ = false;
  Ledger ledger_;
  fs::path path_;
  std::optional<PageWriter> file_;
  BackgroundCommits commits_{1};
};

}  // namespace kognac::scan
