#include "scan/rejects.hpp"

#include "input/rdf/printable.hpp"
#include "scan/reject_pages.hpp"
#include "storage/extmem/record_sorter.hpp"
#include "storage/fail.hpp"

namespace kognac::scan {
namespace {

constexpr std::uint64_t kLowHalf = 0xFFFFFFFF;
constexpr std::size_t kLongestQuote = 200;
constexpr std::size_t kRejectTextPage = 64 * kKiB;

std::string file_of(const InputFile& input, const Reject& reject) {
  return reject.member.empty() ? input.name : input.name + "/" + reject.member;
}

}  // namespace

void for_each_reject(const Job& job, const ScanCoverage& coverage,
                     const std::function<void(const InputFile&, const Reject&)>& visit) {
  if (coverage.rejected == 0) return;
  const auto open_pages = [&](std::uint64_t segment) {
    return PageCursor(Segment(segment_files(job)[segment]).file, kSegmentRejects);
  };
  // The input and its split, the position, then the segment and the page. Pairs share a word.
  RecordSorter<3> order(job.budget.scratch_or(job.folder("scan")), job.budget.usable / 4);
  for (const ListedSegment& segment : coverage.segments) {
    PageCursor pages = open_pages(segment.number);
    for (std::uint64_t number = 0; number < pages.pages(); ++number) {
      const RejectPage page = RejectPage::decode(pages.read(number));
      const auto place = coverage.inputs.place_of(page.input);
      if (!place) continue;
      const auto split = coverage.inputs.split_at(*place);
      if (split && !coverage.of(split->first).is_whole) continue;
      const auto [file, within] = split.value_or(std::pair(*place, 0));
      order.push({file << 32U | within, page.position, segment.number << 32U | number});
    }
  }
  while (const auto* record = order.next()) {
    const auto& [source, position, where] = *record;
    RejectPage page = RejectPage::decode(open_pages(where >> 32U).read(where & kLowHalf));
    const InputFile input = job.inputs[source >> 32U];
    const auto review = coverage.split_reviews.find(source >> 32U);
    for (Reject& reject : page.rejects) {
      if (review != coverage.split_reviews.end()) {
        reject.line += review->second.line_shifts.at(source & kLowHalf);
      }
      visit(input, reject);
    }
  }
}

bool exceeds(const RejectLimit& limit, std::uint64_t rejected, std::uint64_t statements,
             bool finished) {
  if (!limit.share) return rejected > limit.count;
  // The margin keeps a share that is met exactly from failing by a rounding error.
  const double allowed = *limit.share * static_cast<double>(rejected + statements) * (1 + 1e-12);
  return (finished || *limit.share == 0) && static_cast<double>(rejected) > allowed;
}

void refuse_rejects(const RejectLimit& limit, const InputFile& input, const Reject& first,
                    std::uint64_t rejected) {
  fail(
      Failure::kBadData,
      "{}:{}:{}: {}\n  {}{}\n{} bad {} so far, and parse.max_rejects allows {}. Mend the input, or "
      "raise parse.max_rejects to set bad lines aside in rejects.tsv",
      printable(file_of(input, first)), first.line, first.column, printable(first.reason),
      printable(first.text.substr(0, kLongestQuote)), first.text.size() > kLongestQuote ? "…" : "",
      format_count(rejected), rejected == 1 ? "line" : "lines",
      limit.share ? fmt::format("{:g}%", *limit.share * 100) : format_count(limit.count));
}

void report_rejects(const Job& job, const ScanCoverage& coverage, ScanSummaryWriter& summary,
                    Manifest& manifest) {
  std::string text = "file\tline\tcolumn\treason\ttext\n";
  for_each_reject(job, coverage, [&](const InputFile& input, const Reject& reject) {
    ++manifest.rejects_by_reason[reject.reason];
    if (text.size() >= kRejectTextPage) summary.add_reject_text(std::exchange(text, {}));
    text += fmt::format("{}\t{}\t{}\t{}\t{}\n", tsv_cell(file_of(input, reject)), reject.line,
                        reject.column, tsv_cell(reject.reason), tsv_cell(reject.text));
  });
  summary.add_reject_text(text);
}

}  // namespace kognac::scan
