#include "scan/plan.hpp"

#include <algorithm>

#include "scan/rejects.hpp"
#include "storage/hash.hpp"

namespace kognac::scan {
namespace {

constexpr std::size_t kReasonsKept = 100;

std::string why_unscanned(const Job& job, const ScanCoverage& coverage, std::size_t place) {
  const std::string name = job.inputs[place].name;
  const auto [now, last, is_stream] = coverage.inputs.state(place);
  if (is_stream) return name + " is a stream";
  const auto part = coverage.partly_scanned.find(place);
  if (coverage.inputs.split_files().contains(place) ||
      (part != coverage.partly_scanned.end() && !part->second.ranges.empty())) {
    return name + " is partly scanned";
  }
  if (last == CatalogEntry()) return name + " is new";
  if (last.settings != now.settings) return "the settings for " + name + " changed";
  if (last.version != now.version) return name + " changed";
  return "the segments of " + name + " are gone";
}

bool summary_lists(const Job& job, const std::vector<ListedSegment>& segments) {
  try {
    return read_segment_list(job) == segments;
  } catch (const DamagedFile&) {
    return false;
  }
}

std::string fingerprint_of_content(const ScanCoverage& coverage) {
  ByteBuffer content;
  for (std::size_t place = 0; place < coverage.inputs.size(); ++place) {
    if (content.size() >= kMiB) {  // A fingerprint then stands for all so far.
      const std::string so_far = fingerprint_of(content.view());
      content.clear();
      content.put_string(so_far);
    }
    const CatalogEntry entry = coverage.entry_of(place);
    if (entry.content_hash.text().empty()) return "";
    content.put_varint(entry.settings);
    content.put_string(entry.content_hash.text());
  }
  return fingerprint_of(content.view());
}

std::string fingerprint_of_segments(const ScanCoverage& coverage) {
  ByteBuffer checksums;
  for (const ListedSegment& segment : coverage.segments) checksums.put_varint(segment.checksum);
  return fingerprint_of(checksums.view());
}

}  // namespace

ScanPlan plan_from(const Job& job, const ScanCoverage& coverage) {
  const InputTable& inputs = coverage.inputs;
  ScanPlan plan;
  const auto add_reason = [&](const auto& make) {
    if (plan.reasons.size() < kReasonsKept) return plan.reasons.push_back(make());
    ++plan.further_reasons;
  };
  for (std::size_t place = 0; place < inputs.size(); ++place) {
    const InputTotals totals = coverage.of(place);
    if (totals.is_whole) continue;
    add_reason([&] { return why_unscanned(job, coverage, place); });
    const std::uint64_t size = inputs.state(place).now.signature.size;
    plan.bytes_to_read += size - std::min(size, totals.stored_bytes);
  }
  const bool all_read = plan.reasons.empty();
  for (const std::string& name : inputs.removed) add_reason([&] { return name + " was removed"; });
  if (exceeds(job.parse.max_rejects, coverage.rejected, coverage.statements, all_read)) {
    plan.reasons.emplace_back("the rejects exceed parse.max_rejects");
  }
  if (plan.reasons.empty() && !(coverage.mixed.empty() && summary_lists(job, coverage.segments))) {
    plan.reasons.emplace_back("the last scan did not finish");
  }
  plan.partial = !coverage.segments.empty() && !is_committed(scan_summary_path(job));
  plan.content_fingerprint = fingerprint_of_content(coverage);
  if (plan.reasons.empty()) plan.segments_fingerprint = fingerprint_of_segments(coverage);
  return plan;
}

}  // namespace kognac::scan
