#include "driver/display/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "driver/display/meter.hpp"
#include "input/rdf/printable.hpp"
#include "storage/units.hpp"

namespace kognac::cli {
namespace {

std::string row(std::string_view label, std::string_view value) {
  return fmt::format("  {:12} {}\n", label, printable(value));
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", format_count(count), noun, count == 1 ? "" : "s");
}

std::string first_rows(const std::vector<std::string>& items, std::size_t further) {
  constexpr std::size_t kShownRows = 4;
  const std::size_t shown = items.size() <= kShownRows + 1 ? items.size() : kShownRows;
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) text += row("", items[i]);
  if (shown < items.size()) {
    text += row("", fmt::format("and {} more", format_count(items.size() + further - shown)));
  }
  return text;
}

std::string duration_text(double seconds) {
  return seconds < 100 ? fmt::format("{:.2f} s", seconds) : format_clock(seconds);
}

std::string input_rows(const RunSummary& summary) {
  std::string amount = counted(summary.inputs.size() + summary.further_inputs, "file");
  if (summary.input_bytes > 0) amount += ", " + format_bytes(summary.input_bytes);
  std::string text = row("inputs", amount) + first_rows(summary.inputs, summary.further_inputs);
  if (summary.skipped.empty()) return text;
  return text +
         row("skipped", counted(summary.skipped.size() + summary.further_skipped, "file") +
                            ", not taken as data") +
         first_rows(summary.skipped, summary.further_skipped);
}

std::string reject_rows(const RunSummary& summary) {
  if (summary.rejected == 0) return row("rejects", "0");
  std::vector<std::pair<std::string, std::uint64_t>> reasons(summary.rejects_by_reason.begin(),
                                                             summary.rejects_by_reason.end());
  std::ranges::stable_sort(reasons, std::greater(), [](const auto& entry) { return entry.second; });
  std::string text = row("rejects", fmt::format("{}, listed in {}", format_count(summary.rejected),
                                                (summary.folder / "rejects.tsv").native()));
  for (const auto& [reason, count] : reasons) {
    text += row("", fmt::format("{}: {}", format_count(count), reason));
  }
  return text;
}

std::string graph_rows(const RunSummary& summary) {
  return row("statements",
             format_count(summary.statements) +
                 (summary.graphs_merged ? ", graph names dropped and graphs merged" : "")) +
         row("triples", format_count(summary.triples) + " distinct") +
         row("terms", format_count(summary.terms)) + row("classes", format_count(summary.classes)) +
         reject_rows(summary);
}

std::string cost_rows(const RunSummary& summary) {
  constexpr std::size_t kStagesPerRow = 4;
  std::string text = row("time", duration_text(summary.seconds));
  std::vector<std::string> times;
  for (const StageReport& stage : summary.stages) {
    times.push_back(fmt::format("{} {}", kognac::name_of(stage.stage),
                                stage.reused ? "reused" : duration_text(stage.seconds)));
    if (times.size() == kStagesPerRow || &stage == &summary.stages.back()) {
      text += row("", fmt::format("{}", fmt::join(times, ", ")));
      times.clear();
    }
  }
  return text + row("peak memory", fmt::format("{} of {}", format_bytes(summary.peak_memory),
                                               format_bytes(summary.memory)));
}

std::string stage_line(const StageStatus& status, std::string_view verdict) {
  return fmt::format("{:9} {}{}{}\n", kognac::name_of(status.stage), verdict,
                     status.why.empty() ? "" : ": ",
                     printable(status.why.substr(0, status.why.find('\n'))));
}

}  // namespace

std::string_view name_of(StageStatus::State state) {
  constexpr std::array kStateNames{"done", "partial", "out of date", "failed"};
  return kStateNames.at(static_cast<std::size_t>(state));
}

std::string summary_text(const RunSummary& summary) {
  if (summary.ending == RunSummary::Ending::kStoppedEarly) {
    return fmt::format("Stopped after {}, as asked; nothing was published.\n",
                       kognac::name_of(summary.stages.back().stage)) +
           input_rows(summary) + cost_rows(summary);
  }
  const std::string headline =
      summary.ending == RunSummary::Ending::kPublished
          ? fmt::format("Published generation {}.\n", summary.generation)
          : fmt::format("Nothing changed; generation {} is up to date.\n", summary.generation);
  return headline + input_rows(summary) + graph_rows(summary) + cost_rows(summary) +
         row("result", summary.folder.native());
}

std::string status_text(const RunPlan& plan) {
  std::string text;
  for (const StageStatus& status : plan.stages) text += stage_line(status, name_of(status.state));
  if (plan.active && plan.active->progress) {
    Meter meter;
    meter.take(reading_of(*plan.active->progress));
    text += fmt::format("Now: {}\n", meter.line());
  }
  return text + (plan.generation ? fmt::format("Generation {} is current.\n", *plan.generation)
                                 : "No generation is published.\n");
}

std::string dry_run_text(const RunPlan& plan) {
  if (plan.active) {
    return fmt::format("A run would be refused, as process {} holds the lock.\n",
                       plan.active->process);
  }
  constexpr std::array kIntentions{"up to date", "would resume", "would run",
                                   "would run again, having failed"};
  std::string text;
  for (const StageStatus& status : plan.stages) {
    text += stage_line(status, kIntentions.at(static_cast<std::size_t>(status.state)));
  }
  for (const DiskEstimate& disk : plan.disks) {
    text +=
        fmt::format("Disk: about {} more in {}, where {} is free{}.\n", format_bytes(disk.needed),
                    printable(disk.folder.native()), format_bytes(disk.available),
                    disk.needed > disk.available ? ": it may not fit" : "");
  }
  return text;
}

}  // namespace kognac::cli
