#pragma once

#include <map>
#include <optional>
#include <vector>

#include "scan/input_table.hpp"
#include "storage/formats/scan_summary.hpp"

namespace kognac::scan {

/// What the segments hold of one input.
struct InputTotals {
  std::uint64_t statements = 0;
  std::uint64_t rejected = 0;
  std::uint64_t stored_bytes = 0;
  bool is_whole = false;
  // Once it is whole.
  HashDigits content_hash;
  std::uint64_t facts = 0;
};

struct PartlyScanned {
  void add(const Piece& piece);
  bool is_whole() const;
  bool overlaps(const InputRange& range) const;

  std::map<std::uint64_t, InputRange> ranges;  ///< By their beginning; neighbours are joined.
  std::optional<InputEnd> end;
};

/// By number.
std::map<std::uint64_t, fs::path> list_segment_files(const Job& job);
/// Waits until that list has these segments, which other machines have committed.
void await_segments(const Job& job, const std::vector<std::uint64_t>& numbers);

/// The inputs, set against the ledgers of the segments that there are. Writes nothing that lasts.
class ScanCoverage {
 public:
  ScanCoverage(const Job& job, const InputTable& table);

  InputTotals of(std::size_t place) const { return totals_.get<InputTotals>(place); }
  /// Of an input that is whole.
  InputFacts facts_of(std::size_t place) const;
  /// What the catalog should say of an input; nothing if the content hash is empty.
  CatalogEntry entry_of(std::size_t place) const;

  /// How the reading of a split ended, if it has.
  std::optional<SplitEnd> end_of_split(std::size_t place) const;
  bool is_all_read() const;

  const InputTable& inputs;
  // Splits count only once their whole file is known to be read rightly.
  std::uint64_t statements = 0;
  std::uint64_t rejected = 0;
  std::map<std::size_t, PartlyScanned> partly_scanned;  ///< By place.
  std::vector<ListedSegment> segments;                  ///< Those that hold anything wanted.
  std::vector<std::uint64_t> mixed;  ///< Those of them that also hold something outdated.
  std::vector<fs::path> useless;     ///< Those that are outdated, damaged or repeat another.
  std::map<std::size_t, SplitReview> split_reviews;  ///< By the place of the file.
  std::uint64_t next_number = 0;                     ///< Above that of every segment file.

 private:
  void read_ledger(std::uint64_t number, const fs::path& path);
  bool repeats_a_range(const Ledger& ledger) const;
  void settle(std::size_t place, InputTotals totals);
  void mark_whole(InputTotals& totals, const InputFacts& facts);
  void add_up_splits(std::size_t place, const InputTable::SplitInput& file);

  SpillFile totals_;
  RecordList facts_;
};

}  // namespace kognac::scan
