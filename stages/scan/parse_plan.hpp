#pragma once

#include <optional>
#include <vector>

#include "input/compression/read_again.hpp"
#include "scan/coverage.hpp"
#include "storage/work/plan_folder.hpp"

namespace kognac::scan {

/// An input or a split that is to be parsed, with all that its reader must know.
struct ParseTask {
  std::size_t place = 0;
  InputFile file;
  InputState state;
  std::optional<InputSplit> split;
  std::vector<InputRange> done;
};

/// One round of parsing. Each unit is one machine's list of tasks.
struct ParsePlan {
  /// Deals out what is uncovered, so that the units have about as much text each, and commits the
  /// plan in the job's plan folder.
  static void write(const Job& job, const ScanCoverage& coverage, bool one_at_a_time);
  static ParsePlan read(const Job& job);

  std::size_t units = 0;
  bool one_at_a_time = false;  ///< All of a unit's workers share each input.
  bool has_streams = false;
  std::uint64_t rejected = 0;  ///< So far.
  std::uint64_t first_number =
      0;  ///< Unit U numbers its segments from this + U, in steps of `units`.
  std::uint64_t stored_bytes = 0;  ///< Of all inputs.
};

/// The tasks of one unit, streams first.
class TaskList {
 public:
  TaskList(const Job& job, std::size_t unit);

  bool at_end() const { return page_.at_end() && next_page_ == pages_.pages(); }
  ParseTask next();

 private:
  PageCursor pages_;
  ByteReader page_;
  std::uint64_t next_page_ = 0;
};

/// What a unit commits last.
struct ParseReport {
  static std::vector<fs::path> files(const Job& job, const ParsePlan& plan) {
    return report_files(job, "parsed", plan.units);
  }

  std::vector<std::uint64_t> segments;
  std::map<std::size_t, ReadAgain::How> put_aside;  ///< By place.
};

inline auto fields_of(ParseReport& report) { return std::tie(report.segments, report.put_aside); }

/// About how much text a file holds. Only its name says whether it is compressed.
std::uint64_t estimate_text(const InputFile& file, std::uint64_t stored_bytes);

inline constexpr std::uint64_t kTasksPerThread = 4;

/// The most text that one task should have, for all the machines' threads to end together.
std::uint64_t largest_even_task(const Job& job, const ScanCoverage& coverage);

}  // namespace kognac::scan
