#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "driver/config/cluster_settings.hpp"
#include "input/discovery/discovery.hpp"
#include "kognac/pipeline.hpp"
#include "storage/budget.hpp"
#include "storage/settings.hpp"
#include "storage/triple_order.hpp"

namespace kognac {

/// What stays in the work folder once a generation is published.
enum class KeepWork { kNone, kScan, kAll };

/// What a config was made from, so that another machine can make the same one.
struct ConfigSource {
  std::filesystem::path file;  ///< Empty for `encode`.
  std::string text;
  std::vector<std::string> inputs;  ///< These two are those that `encode` names.
  std::filesystem::path output;
  std::vector<std::string> overrides;
  std::filesystem::path folder;  ///< Where relative names start; empty for the working folder.
};

/// Every setting, checked. Paths are usable from the working folder.
struct Pipeline::Config {
  std::filesystem::path base;  ///< Where the relative paths of `inputs` start.
  std::vector<InputEntry> inputs;
  std::vector<std::string> exclude;  ///< For the inputs that have none of their own.
  InputEntry input_defaults;         ///< From `parse`; `inputs` already have them.
  std::filesystem::path output;
  std::filesystem::path work;
  std::filesystem::path metrics;  ///< Empty for none.
  ParseSettings parse;
  EncodingSettings encoding;
  Budget budget;
  std::uint64_t keep = 3;
  KeepWork keep_work = KeepWork::kScan;
  double max_shrink = 0.5;
  std::vector<TripleOrder> indexes;  ///< Sorted.
  std::vector<std::string> exports;  ///< Sorted.
  bool class_ranges = true;
  driver::ClusterSettings cluster;
  ConfigSource source;

  std::size_t least_split = kMiB;
  std::uint64_t first_id = 0;
  std::uint64_t occurrence_weight = 1;

  /// Settings that work, but are unlikely to be what was meant. A run that has work to do warns.
  std::vector<std::string> doubts;
};

namespace driver {

using Config = Pipeline::Config;

/// Both throw `Failure::kBadConfig`, with the place and what is expected there.
Config load_config(const std::filesystem::path& file, const std::vector<std::string>& overrides);
Config make_config(const std::vector<std::string>& inputs, const std::filesystem::path& output,
                   const std::vector<std::string>& overrides);

Config config_from(const ConfigSource& source);

/// Every key, as `--set` spells it.
std::vector<std::string> config_keys();

using kognac::name_of;
std::string_view name_of(Layout layout);

}  // namespace driver
}  // namespace kognac
