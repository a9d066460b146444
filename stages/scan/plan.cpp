#include "scan/plan.hpp"

#include <algorithm>

#include "scan/rejects.hpp"
#include "storage/hash.hpp"

namespace kognac::scan {
namespace {

std::string why_unscanned(const SurveyedInput& input, const Catalog& last_catalog) {
  const std::string& name = input.file->name;
  if (input.is_stream) return name + " is a stream";
  if (!input.coverage.stretches.empty()) return name + " is partly scanned";
  const auto last = last_catalog.find(name);
  if (last == last_catalog.end()) return name + " is new";
  if (last->second.settings != input.now.settings) return "the settings for " + name + " changed";
  if (last->second.version != input.now.version) return name + " changed";
  return "the segments of " + name + " are gone";
}

bool summary_lists(const Job& job, const std::vector<ListedSegment>& segments) {
  try {
    return read_segment_list(job) == segments;
  } catch (const DamagedFile&) {
    return false;
  }
}

std::string fingerprint_of_content(const Survey& survey) {
  ByteBuffer content;
  for (const SurveyedInput& input : survey.inputs) {
    if (input.now.content_hash.empty()) return "";
    content.put_varint(input.now.settings);
    content.put_string(input.now.content_hash);
  }
  return fingerprint_of(content.view());
}

std::string fingerprint_of_segments(const Survey& survey) {
  ByteBuffer checksums;
  for (const ListedSegment& segment : survey.segments) checksums.put_varint(segment.checksum);
  return fingerprint_of(checksums.view());
}

}  // namespace

ScanPlan plan_from(const Job& job, const Survey& survey) {
  ScanPlan plan{.hashes_of_touched_files = survey.hashes};
  for (const SurveyedInput& input : survey.inputs) {
    if (input.coverage.is_whole()) continue;
    plan.reasons.push_back(why_unscanned(input, survey.last_catalog));
    const std::uint64_t size = input.now.signature.size;
    plan.bytes_to_read += size - std::min(size, input.coverage.stored_bytes);
  }
  const bool all_read = plan.reasons.empty();
  for (const auto& [name, entry] : survey.last_catalog) {
    const auto name_of = [](const SurveyedInput& input) -> auto& { return input.file->name; };
    if (!std::ranges::binary_search(survey.inputs, name, {}, name_of)) {
      plan.reasons.push_back(name + " was removed");
    }
  }
  if (exceeds(job.parse.max_rejects, survey.rejected(), survey.statements(), all_read)) {
    plan.reasons.emplace_back("the rejects exceed parse.max_rejects");
  }
  if (plan.reasons.empty() && !(survey.mixed.empty() && summary_lists(job, survey.segments))) {
    plan.reasons.emplace_back("the last scan did not finish");
  }
  plan.partial = !survey.segments.empty() && !is_committed(scan_summary_path(job));
  plan.content_fingerprint = fingerprint_of_content(survey);
  if (plan.reasons.empty()) plan.segments_fingerprint = fingerprint_of_segments(survey);
  return plan;
}

}  // namespace kognac::scan
