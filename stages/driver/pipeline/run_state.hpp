#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "driver/config/config.hpp"
#include "driver/generations/history.hpp"
#include "input/discovery/discovery.hpp"
#include "storage/formats/manifest.hpp"
#include "storage/work/job.hpp"

namespace kognac::driver {

/// The generation that stable IDs go on from.
struct KeptIds {
  std::uint64_t generation = 0;
  std::uint64_t numbered_in = 0;
  std::string identity;  ///< Differs for any other dictionary, in any output folder.
};

/// What a run finds before it starts. Finding it writes nothing.
struct RunState {
  RunState(const Config& run_config, const RunOptions& run_options, Discovery inputs,
           ProgressCounter& progress);

  const OutputFolder& output() const { return history.output(); }

  const Config& config;
  const RunOptions& options;
  History history;
  Job job;
  std::filesystem::path staging = output().staging();  ///< For the next generation.
  SpillList<std::string> skipped;
  std::uint64_t input_bytes = 0;  ///< As stored; pipes count nothing.
  bool reads_stream = false;

  std::optional<Manifest> current;
  std::uint64_t current_input_bytes = 0;
  std::string current_damage;  ///< Empty unless it shows without reading the files.
  std::optional<KeptIds> kept_ids;

 private:
  void examine_current();
};

Discovery find_inputs(const Config& config);

std::uint64_t bytes_of_files(const Manifest& manifest);

}  // namespace kognac::driver
