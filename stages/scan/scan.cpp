#include "scan/scan.hpp"

#include <algorithm>

#include "scan/plan.hpp"
#include "scan/rejects.hpp"
#include "scan/salvage.hpp"
#include "scan/workers.hpp"
#include "storage/fail.hpp"

namespace kognac {
namespace scan {
namespace {

void check_reject_limit(const Job& job, const Survey& survey, bool finished) {
  const RejectLimit& limit = job.parse.max_rejects;
  if (!exceeds(limit, survey.rejected(), survey.statements(), finished)) return;
  for_each_reject(job, survey, [&](const InputFile& input, const Reject& first) {
    refuse_rejects(limit, input, first, survey.rejected());
  });
}

void write_summary(const Job& job, const Survey& survey) {
  ScanSummaryWriter summary(job);
  Manifest manifest;
  for (const auto& [file, is_stream, now, coverage] : survey.inputs) {
    const InputFacts& facts = coverage.end->facts;
    manifest.inputs.push_back({file->name, facts.format, facts.content_hash,
                               is_stream ? coverage.stored_bytes : now.signature.size,
                               coverage.statements, coverage.rejected});
    manifest.graphs_merged |= facts.graphs_merged;
    for (const std::string& member : facts.skipped_members) {
      manifest.skipped.push_back(file->name + "/" + member);
    }
  }
  report_rejects(job, survey, summary, manifest);
  summary.commit(survey.segments, manifest);
}

void bring_segments_up_to_date(const Job& job, Survey& survey) {
  remove_tree(scan_summary_path(job));
  remove_temporaries(job.folder("scan"));
  for (const fs::path& path : survey.useless) remove_tree(path);
  salvage_mixed_segments(job, survey);
  parse_uncovered_inputs(job, survey);
  survey.refresh();
  if (!survey.useless.empty()) throw DamagedFile(survey.useless.front(), "it does not read back");
  for (const SurveyedInput& input : survey.inputs) {
    if (input.coverage.is_whole()) continue;
    fail(Failure::kInternal, "the segments do not cover {}; run again with --force",
         input.file->name);
  }
}

}  // namespace
}  // namespace scan

ScanPlan plan_scan(const Job& job) { return scan::plan_from(job, scan::Survey(job, {})); }

ScanPlan run_scan(const Job& job, const ScanPlan& earlier) {
  scan::Survey survey(job, earlier.hashes_of_touched_files);
  ScanPlan plan = scan::plan_from(job, survey);
  if (plan.reasons.empty()) return plan;

  const bool any_stream = std::ranges::any_of(survey.inputs, &scan::SurveyedInput::is_stream);
  job.progress->start(any_stream ? 0 : plan.bytes_to_read);
  scan::check_reject_limit(job, survey, /*finished=*/false);
  scan::bring_segments_up_to_date(job, survey);
  survey.last_catalog = survey.catalog();
  scan::write_catalog(job, survey.last_catalog);
  scan::check_reject_limit(job, survey, /*finished=*/true);
  scan::write_summary(job, survey);
  return scan::plan_from(job, survey);
}

void remember_touched_inputs(const Job& job, const ScanPlan& earlier) {
  const scan::Survey survey(job, earlier.hashes_of_touched_files);
  scan::Catalog catalog = survey.last_catalog;
  for (const auto& [name, entry] : survey.catalog()) catalog[name] = entry;
  if (catalog != survey.last_catalog) scan::write_catalog(job, catalog);
}

void drop_segments(const Job& job) {
  remove_tree(scan_summary_path(job));
  for (const auto& [number, path] : scan::list_segment_files(job)) remove_tree(path);
}

}  // namespace kognac
