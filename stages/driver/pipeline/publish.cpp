#include "driver/pipeline/publish.hpp"

#include <algorithm>
#include <array>
#include <ctime>
#include <utility>

#include "driver/pipeline/stable_ids.hpp"
#include "driver/pipeline/warnings.hpp"
#include "result/assemble.hpp"
#include "result/export/export.hpp"
#include "result/files.hpp"
#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/formats/digest.hpp"

namespace kognac::driver {
namespace {

constexpr std::size_t kPublishingCache = kMiB;

void refuse_collapse(const RunState& state, const Manifest& fresh) {
  if (!state.current || state.options.allow_shrink) return;
  const std::uint64_t before = state.current->triples;
  if (fresh.triples >= before) return;
  const double lost = static_cast<double>(before - fresh.triples) / static_cast<double>(before);
  if (lost <= state.config.max_shrink) return;
  fail(Failure::kBadData,
       "the graph shrank from {} to {} triples, by {:.1f}%, and max_shrink is {:g}%; nothing was "
       "published. Check the inputs; if they are right, run again with --allow-shrink",
       format_count(before), format_count(fresh.triples), 100 * lost,
       100 * state.config.max_shrink);
}

void describe_run(const RunState& state, std::span<const StageReport> stages, Manifest& manifest) {
  const EncodingSettings& encoding = state.config.encoding;
  manifest.generation = state.history.next_number();
  manifest.replaces = state.history.current().value_or(0);
  manifest.numbered_in = state.kept_ids ? state.kept_ids->numbered_in : manifest.generation;
  manifest.created = timestamp();
  manifest.program_version = version();
  manifest.layout = name_of(encoding.layout);
  manifest.ids = encoding.stable_ids ? "stable" : "fresh";
  manifest.top_k = encoding.top_k;
  manifest.memory = state.config.budget.memory;
  for (const std::string& member : std::exchange(manifest.skipped, state.skipped)) {
    manifest.skipped.push_back(member);
  }
  for (const StageReport& report : stages) {
    manifest.stages.push_back({std::string(name_of(report.stage)), report.seconds,
                               report.peak_memory, report.disk, report.reused});
  }
}

// Returns the new files' paths within the generation.
std::vector<fs::path> write_companions(const RunState& state, ProgressCounter& progress,
                                       const Warn& warn) {
  const fs::path folder = state.staging;
  std::vector<fs::path> files;
  for (const std::string& format : state.config.exports) {
    make_folders(folder / "exports");
    const fs::path within = fs::path("exports") / format;
    const std::vector<std::string> names = export_result(
        Result::open(folder, kPublishingCache), format, folder / within, state.config.budget,
        progress, {.class_ranges = state.config.class_ranges, .warn = warn});
    for (const std::string& name : names) files.push_back(within / name);
  }
  if (const auto map = write_id_map_if_due(state, Result::open(folder, kPublishingCache), warn))
    files.push_back(*map);
  return files;
}

Manifest prepare_generation(const RunState& state, const Fingerprint& made_from,
                            std::span<const StageReport> stages, Monitor& monitor) {
  const fs::path folder = state.staging;
  make_folders(folder);
  Manifest manifest = assemble_result(state.job, folder);
  refuse_collapse(state, manifest);
  manifest.made_from = made_from;
  describe_run(state, stages, manifest);
  write_manifest(folder, manifest);

  for (const std::string& warning : manifest.warnings) monitor.warn(warning);
  const std::size_t warned_of = manifest.warnings.size();
  const Warn warn = [&](const std::string& text) {
    monitor.warn(text);
    manifest.warnings.push_back(text);
  };
  warn_before_publishing(state, Result::open(folder, kPublishingCache), warn);

  const std::vector<fs::path> companions = write_companions(state, monitor.counter(), warn);
  for (const fs::path& name : companions)
    manifest.files[name] =
        digest_file(folder / name, state.job.budget.plan_workers(kMiB, 0, "the result").count);
  if (!companions.empty() || manifest.warnings.size() > warned_of) write_manifest(folder, manifest);

  return manifest;
}

}  // namespace

Manifest publish_generation(const RunState& state, const Fingerprint& made_from,
                            std::span<const StageReport> stages, Monitor& monitor,
                            const RunLocks& locks) {
  try {
    Manifest manifest = prepare_generation(state, made_from, stages, monitor);
    locks.check();
    state.output().publish(state.staging, manifest.generation);
    return manifest;
  } catch (...) {
    std::error_code ignored;
    fs::remove_all(state.staging, ignored);
    throw;
  }
}

std::string timestamp() {
  const std::time_t now = std::time(nullptr);
  std::tm utc{};
  ::gmtime_r(&now, &utc);
  std::array<char, sizeof "2000-01-01T00:00:00Z"> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &utc);
  return text.data();
}

}  // namespace kognac::driver
