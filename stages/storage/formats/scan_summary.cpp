#include "storage/formats/scan_summary.hpp"

#include <utility>

namespace kognac {
namespace {

constexpr FileKind kScanSummaryKind = "SCN2";
constexpr std::size_t kListPage = 64 * kKiB;
enum ScanSummarySection : unsigned {
  kSegmentList,
  kInputList,
  kReasonList,
  kSkippedList,
  kRejectText,
  kWarningList
};

PageCursor open_scan_summary(const Job& job, ScanSummarySection section) {
  return {PageFile(scan_summary_path(job), kScanSummaryKind), section};
}

}  // namespace

UnitFiles segment_files(const Job& job) { return {job, "scan", "segment"}; }

fs::path scan_summary_path(const Job& job) { return job.folder("scan") / "summary.kog"; }

ScanSummaryWriter::ScanSummaryWriter(const Job& job)
    : file_(scan_summary_path(job), kScanSummaryKind) {}

void ScanSummaryWriter::add_reject_text(std::string_view text) {
  file_.add(kRejectText, Codec::kLz4, text);
}

void ScanSummaryWriter::add_input(const InputSummary& input) {
  if (inputs_.size() >= kListPage)
    file_.add(kInputList, Codec::kLz4, std::exchange(inputs_, {}).view());
  inputs_.put_string(input.name);
  inputs_.put_string(input.format);
  inputs_.put_string(input.content_hash);
  inputs_.put_varints({input.bytes, input.statements, input.rejected});
}

void ScanSummaryWriter::add_skipped(std::string_view member) {
  if (skipped_.size() >= kListPage)
    file_.add(kSkippedList, Codec::kLz4, std::exchange(skipped_, {}).view());
  skipped_.put_string(member);
}

void ScanSummaryWriter::commit(const std::vector<ListedSegment>& segments,
                               const Manifest& manifest) {
  ByteBuffer page;
  for (const auto& [number, checksum] : segments) page.put_varints({number, checksum});
  file_.add(kSegmentList, Codec::kNone, page.view());

  file_.add(kInputList, Codec::kLz4, inputs_.view());
  file_.add(kSkippedList, Codec::kLz4, skipped_.view());

  page.clear();
  page.put_varint(manifest.graphs_merged ? 1 : 0);
  for (const auto& [reason, count] : manifest.rejects_by_reason) {
    page.put_string(reason);
    page.put_varint(count);
  }
  file_.add(kReasonList, Codec::kNone, page.view());
  for (const std::string& text : manifest.warnings) file_.add(kWarningList, Codec::kNone, text);
  file_.commit();
}

std::vector<ListedSegment> read_segment_list(const Job& job) {
  PageCursor list = open_scan_summary(job, kSegmentList);
  std::vector<ListedSegment> segments;
  for (ByteReader page(list.read(0)); !page.at_end();) {
    segments.push_back({page.varint(), page.varint()});
  }
  return segments;
}

void read_scan_summary(const Job& job, Manifest& manifest) {
  manifest.inputs = SpillList<InputSummary>(job.work);
  PageCursor inputs = open_scan_summary(job, kInputList);
  for (std::uint64_t number = 0; number < inputs.pages(); ++number) {
    for (ByteReader page(inputs.read(number)); !page.at_end();) {
      InputSummary input;
      input.name = page.string();
      input.format = page.string();
      input.content_hash = page.string();
      page.varints(input.bytes, input.statements, input.rejected);
      manifest.statements += input.statements;
      manifest.rejected += input.rejected;
      manifest.inputs.push_back(input);
    }
  }

  PageCursor skipped = open_scan_summary(job, kSkippedList);
  for (std::uint64_t number = 0; number < skipped.pages(); ++number) {
    for (ByteReader page(skipped.read(number)); !page.at_end();) {
      manifest.skipped.add_record(page.string());
    }
  }

  PageCursor reasons = open_scan_summary(job, kReasonList);
  ByteReader page(reasons.read(0));
  manifest.graphs_merged = page.varint() != 0;
  while (!page.at_end()) {
    const std::string reason(page.string());
    manifest.rejects_by_reason[reason] = page.varint();
  }

  PageCursor warnings = open_scan_summary(job, kWarningList);
  for (std::uint64_t number = 0; number < warnings.pages(); ++number) {
    manifest.warnings.emplace_back(warnings.read(number));
  }
}

void copy_reject_text(const Job& job, AtomicFile& to) {
  PageCursor text = open_scan_summary(job, kRejectText);
  for (std::uint64_t page = 0; page < text.pages(); ++page) to.write(text.read(page));
}

}  // namespace kognac
