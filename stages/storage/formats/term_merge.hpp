#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "storage/extmem/tiered_merge.hpp"
#include "storage/formats/column.hpp"
#include "storage/formats/segment.hpp"

namespace kognac {

/// The terms from `first` up to, but without, `end`. An empty `end` is no bound.
struct KeyRange {
  std::string first;
  std::string end;
};

/// A term's entry in one segment's run.
struct Occurrence {
  std::uint64_t segment = 0;
  std::array<std::uint64_t, 2> values{};
};

class TermCursor {
 public:
  TermCursor(const PageFile& file, TermRunLayout layout, const KeyRange& range,
             std::optional<std::uint64_t> segment);

  /// Takes the second value from a column that has a row for each term of the run.
  void join_column(const PageFile& file, unsigned section);

  bool at_end() const { return at_end_; }
  std::string_view key() const { return run_.term(); }
  const Occurrence& occurrence() const { return occurrence_; }

  void advance() {
    run_.advance();
    load();
  }

 private:
  void load();

  TermRunReader run_;
  std::string_view end_;
  std::optional<std::uint64_t> segment_;  ///< None in scratch, where each term names its own.
  std::optional<ColumnReader> column_;
  Occurrence occurrence_;
  bool at_end_ = false;
};

/// One run of every segment, merged.
struct TermMerge {
  using Visit = std::function<void(std::string_view term, std::span<const Occurrence>)>;

  /// The least `memory` that a merge keeps to.
  static std::size_t least_memory(const Segments& segments);

  /// Visits each distinct term of `range` once, in byte order.
  void run(const Visit& visit) const;

  const Segments& segments;
  TermRunLayout layout;
  MergeLimits limits;
  KeyRange range;
  /// If set, for each segment a file whose section 0 is joined as by `TermCursor::join_column`.
  std::span<const PageFile> columns;
};

}  // namespace kognac
