#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/source/split.hpp"
#include "scan/ledger.hpp"

namespace kognac::scan {

/// How one large file is divided among machines. Each split is scanned like an input of its own.
/// The segments hold the file once every split has been read from the state that the one before
/// it ended in.
struct SplitFile {
  /// Where the division of this version of a file is kept, for as long as its segments are.
  static fs::path path(const Job& job, InputVersion version);
  /// By version. A damaged one is left out, which only costs reading its file again.
  static std::map<InputVersion, SplitFile> read_all(const Job& job);
  /// Removes all but those of the `kept` versions.
  static void remove_all(const Job& job, const std::vector<InputVersion>& kept = {});

  void commit(const Job& job) const;
  /// Changes with the split's cuts and assumptions, which outdates what was read under others.
  InputVersion version_of(std::size_t split) const;

  InputVersion version = 0;
  std::string content_hash;
  std::vector<InputSplit> splits;
};

/// What the ends of the splits say of their assumptions.
struct SplitReview {
  /// `ends` has nothing for a split that is not read yet.
  static SplitReview of(const std::vector<InputSplit>& splits,
                        const std::vector<std::optional<SplitEnd>>& ends);

  /// Whether all splits are read, and together give what one reader of the whole file would.
  bool holds = true;
  /// If so, what to add to the line numbers of each split.
  std::vector<std::uint64_t> line_shifts;
  /// If not, the splits to read instead. Those that stand unchanged need not be read again.
  std::vector<InputSplit> corrected;
};

}  // namespace kognac::scan
