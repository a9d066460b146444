#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "storage/formats/manifest.hpp"
#include "storage/pages/page_writer.hpp"
#include "storage/work/unit_files.hpp"

// The file that scan commits last: its segments, and what became of each input.

namespace kognac {

struct ListedSegment {
  std::uint64_t number = 0;
  std::uint64_t checksum = 0;

  friend bool operator==(const ListedSegment&, const ListedSegment&) = default;
};

UnitFiles segment_files(const Job& job);
fs::path scan_summary_path(const Job& job);

class ScanSummaryWriter {
 public:
  explicit ScanSummaryWriter(const Job& job);

  /// Appends to the text of `rejects.tsv`.
  void add_reject_text(std::string_view text);

  void add_input(const InputSummary& input);
  /// A member of an archive that was left out.
  void add_skipped(std::string_view member);

  /// Takes the rejects by reason, the warnings and `graphs_merged` from `manifest`.
  void commit(const std::vector<ListedSegment>& segments, const Manifest& manifest);

 private:
  PageWriter file_;
  ByteBuffer inputs_;
  ByteBuffer skipped_;
};

std::vector<ListedSegment> read_segment_list(const Job& job);

/// Fills in what `ScanSummaryWriter` took, and the totals of statements and rejects.
void read_scan_summary(const Job& job, Manifest& manifest);

void copy_reject_text(const Job& job, AtomicFile& to);

}  // namespace kognac
