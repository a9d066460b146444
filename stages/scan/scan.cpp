#include "scan/scan.hpp"

#include <algorithm>
#include <array>

#include "input/rdf/printable.hpp"
#include "scan/plan.hpp"
#include "scan/rejects.hpp"
#include "scan/salvage.hpp"
#include "scan/splitting.hpp"
#include "scan/workers.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace scan {
namespace {

void check_reject_limit(const Job& job, const ScanCoverage& coverage, bool finished) {
  const RejectLimit& limit = job.parse.max_rejects;
  if (!exceeds(limit, coverage.rejected, coverage.statements, finished)) return;
  for_each_reject(job, coverage, [&](const InputFile& input, const Reject& first) {
    refuse_rejects(limit, input, first, coverage.rejected);
  });
}

/// Relative IRIs stay as written, so that those of different files may merge by accident.
class RelativeIris {
 public:
  void add(const std::string& name, const InputFacts& facts) {
    if (files_ == 0) first_input_ = name;
    files_ += facts.files_with_relative_iris;
    uses_ += facts.relative_iris;
  }

  void warn(Manifest& manifest) const {
    if (files_ < 2) return;
    manifest.warnings.push_back(fmt::format(
        "{} files, the first in {}, use relative IRIs {} times with no base, so that the same "
        "name in two files is one term; if it should not be, give each input its own base",
        format_count(files_), printable(first_input_), format_count(uses_)));
  }

 private:
  std::string first_input_;
  std::uint64_t files_ = 0;
  std::uint64_t uses_ = 0;
};

void write_summary(const Job& job, const ScanCoverage& coverage) {
  ScanSummaryWriter summary(job);
  Manifest manifest;
  RelativeIris relative_iris;
  for (std::size_t place = 0; place < job.inputs.size(); ++place) {
    const std::string name = job.inputs[place].name;
    const InputState input = coverage.inputs.state(place);
    const InputTotals totals = coverage.of(place);
    const InputFacts facts = coverage.facts_of(place);
    summary.add_input({name, facts.format, facts.content_hash,
                       input.is_stream ? totals.stored_bytes : input.now.signature.size,
                       totals.statements, totals.rejected});
    relative_iris.add(name, facts);
    manifest.graphs_merged |= facts.graphs_merged;
    for (const std::string& member : facts.skipped_members) {
      summary.add_skipped((name + '/').append(member));
    }
  }
  relative_iris.warn(manifest);
  report_rejects(job, coverage, summary, manifest);
  summary.commit(coverage.segments, manifest);
}

void write_catalog(const Job& job, const ScanCoverage& coverage) {
  CatalogWriter catalog(job);
  for (std::size_t place = 0; place < job.inputs.size(); ++place) {
    const CatalogEntry entry = coverage.entry_of(place);
    if (!entry.content_hash.text().empty()) catalog.add(job.inputs[place].name, entry);
  }
  catalog.commit();
}

constexpr std::array<Phase, 3> kPhases{{
    {"search large files for cuts", plan_cut_search},
    {"salvage mixed segments", plan_salvage},
    {"parse into segments", plan_parsing},
}};

[[noreturn]] void refuse_gaps(const Job& job, const ScanCoverage& coverage) {
  if (!coverage.useless.empty())
    throw DamagedFile(coverage.useless.front(), "it does not read back");
  std::size_t place = 0;
  while (coverage.of(place).is_whole) ++place;
  fail(Failure::kInternal, "the segments do not cover {}; run again with --force",
       job.inputs[place].name);
}

void remove_outdated_splits(const Job& job, const InputTable& inputs) {
  std::vector<InputVersion> kept;
  for (const auto& [place, file] : inputs.split_files()) kept.push_back(file.version);
  SplitFile::remove_all(job, kept);
}

// One round of parsing is nearly always enough. Another is needed for inputs that were put aside,
// which are then read one at a time, and for splits that were read on a wrong guess.
void bring_segments_up_to_date(const Job& job, InputTable& inputs,
                               std::unique_ptr<ScanCoverage>& coverage) {
  const auto& [search, salvage, parse] = kPhases;
  const auto look_again = [&] {
    coverage.reset();
    coverage = std::make_unique<ScanCoverage>(job, inputs);
  };
  remove_tree(scan_summary_path(job));
  remove_temporaries(job.folder("scan"));
  remove_outdated_splits(job, inputs);
  if (correct_splits(job, inputs, *coverage)) look_again();
  if (split_large_files(job, search, inputs, *coverage)) look_again();

  // A machine that fails and starts again may leave segments that overlap, and so a gap.
  unsigned spare_rounds = job.machines.launcher != nullptr ? 2 : 0;
  for (bool alone = false;;) {
    for (const fs::path& path : coverage->useless) remove_tree(path);
    if (!coverage->mixed.empty()) {
      salvage_mixed_segments(job, salvage, *coverage);
      look_again();
    }
    const bool put_aside = parse_uncovered_inputs(job, parse, inputs, *coverage, alone);
    alone = alone || put_aside;
    look_again();
    if (correct_splits(job, inputs, *coverage)) {
      look_again();
      job.progress->start(plan_from(job, *coverage).bytes_to_read);
    } else if (!put_aside) {
      if (coverage->useless.empty() && coverage->is_all_read()) break;
      if (spare_rounds-- == 0) refuse_gaps(job, *coverage);
    }
  }
  remove_tree(checkpoint_folder(job));
}

std::shared_ptr<InputTable> inputs_of(const Job& job, const ScanPlan& earlier) {
  return earlier.inputs ? earlier.inputs : std::make_shared<InputTable>(job);
}

}  // namespace
}  // namespace scan

Phases scan_phases() { return scan::kPhases; }

ScanPlan plan_scan(const Job& job) {
  const auto inputs = std::make_shared<scan::InputTable>(job);
  ScanPlan plan = scan::plan_from(job, scan::ScanCoverage(job, *inputs));
  plan.inputs = inputs;
  return plan;
}

ScanPlan run_scan(const Job& job, const ScanPlan& earlier) {
  const auto inputs = scan::inputs_of(job, earlier);
  auto coverage = std::make_unique<scan::ScanCoverage>(job, *inputs);
  ScanPlan plan = scan::plan_from(job, *coverage);
  if (plan.reasons.empty()) return plan;

  job.progress->start(inputs->streams.empty() ? plan.bytes_to_read : 0);
  scan::check_reject_limit(job, *coverage, /*finished=*/false);
  scan::bring_segments_up_to_date(job, *inputs, coverage);
  scan::write_catalog(job, *coverage);
  inputs->removed = {};
  scan::check_reject_limit(job, *coverage, /*finished=*/true);
  scan::write_summary(job, *coverage);
  return scan::plan_from(job, *coverage);
}

void remember_touched_inputs(const Job& job, const ScanPlan& earlier) {
  const auto inputs = scan::inputs_of(job, earlier);
  const scan::ScanCoverage coverage(job, *inputs);
  for (std::size_t place = 0; place < inputs->size(); ++place) {
    const scan::CatalogEntry entry = coverage.entry_of(place);
    if (!entry.content_hash.text().empty() && entry != inputs->state(place).last) {
      return scan::write_catalog(job, coverage);
    }
  }
}

void drop_segments(const Job& job) {
  remove_tree(scan_summary_path(job));
  for (const auto& [number, path] : scan::list_segment_files(job)) remove_tree(path);
  scan::SplitFile::remove_all(job);
}

}  // namespace kognac
