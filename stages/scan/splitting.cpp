#include "scan/splitting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <span>

#include "input/rdf/printable.hpp"
#include "input/splitting/cut_search.hpp"
#include "input/splitting/file_head.hpp"
#include "input/streams/content_hash.hpp"
#include "scan/parse_plan.hpp"
#include "storage/share.hpp"

namespace kognac::scan {
namespace {

/// More cuts are found than are used, so that the splits can be made equal.
constexpr std::uint64_t kRangesPerSplit = 4;

fs::path search_plan_path(const Job& job) { return job.plans / "ranges"; }

struct LargeFile {
  std::size_t place = 0;
  FileHead head;
  std::uint64_t stored_bytes = 0;
  std::uint64_t wanted_splits = 0;
  std::size_t first_range = 0;
  std::size_t ranges = 0;
};

/// A file that is small, or within one machine's share, is not worth a warning.
void warn_of_unsplit(const Job& job, const LargeFile& file, std::string_view why) {
  constexpr std::uint64_t kLeastSplitsWorthAWarning = 64;
  if (!job.warn || file.wanted_splits <= kTasksPerThread * job.budget.threads ||
      file.stored_bytes < kLeastSplitsWorthAWarning * job.machines.least_split) {
    return;
  }
  job.warn(
      fmt::format("one node must read all of {}, since {}; to share it among the nodes, store it "
                  "as N-Triples or Turtle in UTF-8: plain, in bzip2, or in many members of "
                  "gzip, xz or zstd",
                  printable(job.inputs[file.place].name), why));
}

std::vector<LargeFile> find_large_files(const Job& job, const ScanCoverage& coverage,
                                        std::vector<SearchedRange>& ranges) {
  const InputTable& inputs = coverage.inputs;
  const std::uint64_t even = std::max<std::uint64_t>(largest_even_task(job, coverage), 1);
  std::vector<LargeFile> large;
  for (std::size_t place = 0; place < inputs.size(); ++place) {
    const InputTotals read = coverage.of(place);
    const std::uint64_t size = inputs.state(place).now.signature.size;
    // Splitting starts the file afresh, which does not pay if one machine has nearly finished it.
    if (read.is_whole || read.stored_bytes > size - size / job.machines.count) continue;
    if (inputs.split_files().contains(place)) continue;
    const InputFile file = job.inputs[place];
    const std::uint64_t text = estimate_text(file, size);
    const std::uint64_t splits = std::min(divide_up(text, even), size / job.machines.least_split);
    if (splits < 2) continue;

    FileHead head = examine_head(file, job.parse, job.budget);
    if (!head.why_unsplittable.empty()) {
      warn_of_unsplit(job, {place, {}, size, splits}, head.why_unsplittable);
      continue;
    }
    const std::uint64_t count = std::min(splits * kRangesPerSplit, size);
    for (Share share{0, count}; share.number < count; ++share.number) {
      ranges.push_back({file.path, head.compression, file.syntax == Syntax::kTsv, share.first(size),
                        share.end(size)});
    }
    large.push_back({place, std::move(head), size, splits, ranges.size() - count, count});
  }
  return large;
}

/// Bzip2's blocks hold equal amounts of text. Of the other formats only the stored size is known.
std::uint64_t weight_of(const LargeFile& file, const RangeFindings& range) {
  return file.head.compression == "bzip2" ? range.whole.blocks : 1;
}

SplitFile choose_splits(const LargeFile& file, std::span<const RangeFindings> ranges) {
  std::uint64_t total = 0;
  for (const RangeFindings& range : ranges) total += weight_of(file, range);
  ParserState guess = file.head.state;
  const bool numbers_nodes = std::exchange(guess.anonymous_nodes, 0) > 0;
  const auto trust = numbers_nodes ? InputSplit::Trust::kCountOnly : InputSplit::Trust::kGuess;

  SplitFile chosen{.splits = {InputSplit()}};
  ContentHash hash;
  std::uint64_t weight = 0;
  std::uint64_t splits_so_far = 1;
  std::uint32_t checksum = 0;
  for (const RangeFindings& range : ranges) {
    // A cut is due once the middle of its range is past the end of an even split.
    const std::uint64_t due = (2 * weight + weight_of(file, range)) * file.wanted_splits /
                              std::max<std::uint64_t>(2 * total, 1);
    if (std::optional<Cut> cut = range.cut;
        cut && due >= splits_so_far && due < file.wanted_splits) {
      cut->checksum = range.before_cut.after(checksum);
      chosen.splits.back().end = cut;
      chosen.splits.push_back({cut, std::nullopt, guess, trust});
      splits_so_far = due + 1;
    }
    weight += weight_of(file, range);
    checksum = range.whole.after(checksum);
    hash.add_digest(range.hash);
  }
  chosen.content_hash = hash.digest();
  return chosen;
}

std::string why_no_cuts(const FileHead& head) {
  if (head.compression.empty() || head.compression == "bzip2") {
    return "too few of its lines end a statement";
  }
  return fmt::format("its {} data is one member, which can only be read from its start",
                     head.compression);
}

}  // namespace

PhasePlan plan_cut_search(const Job& job) {
  const auto ranges = read_plan_file<std::vector<SearchedRange>>(search_plan_path(job));
  return {report_files(job, "searched", ranges.size()),
          {kCutSearchMemory, job.budget.decoders, "the search for cuts"},
          [ranges, pool = std::make_shared<DecoderPool>(job.budget)](const Unit& unit) {
            write_plan_file(unit.file, search_range(ranges[unit.number], *pool));
          }};
}

bool split_large_files(const Job& job, const Phase& phase, InputTable& inputs,
                       const ScanCoverage& coverage) {
  if (job.machines.count == 1) return false;
  std::vector<SearchedRange> ranges;
  const std::vector<LargeFile> large = find_large_files(job, coverage, ranges);
  if (large.empty()) return false;

  const PlanFolder plans(job);
  write_plan_file(search_plan_path(plans.job()), ranges);
  plans.run(phase);
  std::vector<RangeFindings> findings;
  for (const fs::path& path : report_files(plans.job(), "searched", ranges.size())) {
    findings.push_back(read_plan_file<RangeFindings>(path));
  }

  for (const LargeFile& file : large) {
    SplitFile chosen =
        choose_splits(file, std::span(findings).subspan(file.first_range, file.ranges));
    if (chosen.splits.size() == 1) {
      warn_of_unsplit(job, file, why_no_cuts(file.head));
      continue;
    }
    chosen.version = inputs.state(file.place).now.version;
    chosen.commit(job);
    inputs.set_splits(file.place, std::move(chosen));
  }
  return true;
}

bool correct_splits(const Job& job, InputTable& inputs, const ScanCoverage& coverage) {
  bool corrected_any = false;
  for (const auto& [place, review] : coverage.split_reviews) {
    SplitFile file = inputs.split_files().at(place);
    if (serialize(review.corrected) == serialize(file.splits)) continue;
    file.splits = review.corrected;
    file.commit(job);
    inputs.set_splits(place, std::move(file));
    corrected_any = true;
  }
  return corrected_any;
}

}  // namespace kognac::scan
