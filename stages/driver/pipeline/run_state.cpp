#include "driver/pipeline/run_state.hpp"

#include <utility>

#include "input/compression/probe.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"

namespace kognac::driver {
namespace {

void check_file_sizes(const fs::path& folder, const Manifest& manifest) {
  for (const auto& [name, digest] : manifest.files) {
    std::error_code error;
    const std::uintmax_t bytes = fs::file_size(folder / name, error);
    if (error) throw DamagedFile(folder / name, "it is missing");
    if (bytes != digest.bytes) throw DamagedFile(folder / name, "its size has changed");
  }
}

}  // namespace

RunState::RunState(const Config& run_config, const RunOptions& run_options, Discovery inputs,
                   ProgressCounter& progress)
    : config(run_config),
      options(run_options),
      history(OutputFolder(config.output)),
      job{.work = config.work,
          .inputs = std::move(inputs.files),
          .parse = config.parse,
          .encoding = config.encoding,
          .indexes = config.indexes,
          .budget = config.budget,
          .progress = &progress,
          .first_id = config.first_id,
          .occurrence_weight = config.occurrence_weight} {
  job.budget = config.budget.beside_inputs(job.inputs.size());
  skipped = std::move(inputs.skipped);
  for (const InputFile& input : job.inputs) {
    std::error_code error;
    const std::uintmax_t bytes = fs::file_size(input.path, error);
    if (error || input.path == "-") {
      reads_stream = reads_stream || is_stream(input.path);
    } else {
      input_bytes += bytes;
    }
  }
  examine_current();
}

void RunState::examine_current() {
  const auto number = history.current();
  if (!number) return;
  try {
    current = read_manifest(output().folder_of(*number));
    for (const InputSummary& input : current->inputs) current_input_bytes += input.bytes;
    check_file_sizes(output().folder_of(*number), *current);
  } catch (const DamagedFile& damage) {
    current_damage = damage.what();
  }
}

std::uint64_t bytes_of_files(const Manifest& manifest) {
  std::uint64_t bytes = 0;
  for (const auto& [name, digest] : manifest.files) bytes += digest.bytes;
  return bytes;
}

Discovery find_inputs(const Config& config) {
  return discover_inputs(config.inputs, config.base.empty() ? "." : config.base,
                         {{config.output, config.work},
                          config.exclude,
                          [&](const InputFile& input) { return read_head(input, config.budget); }});
}

}  // namespace kognac::driver
