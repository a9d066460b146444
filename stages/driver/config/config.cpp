#include "driver/config/config.hpp"

#include <algorithm>
#include <utility>

#include "driver/config/cross_checks.hpp"
#include "driver/config/keys.hpp"
#include "driver/config/machine.hpp"
#include "driver/config/places.hpp"
#include "driver/config/setting.hpp"
#include "input/charset/charset.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"

namespace kognac::driver {
namespace {

constexpr std::size_t kLargestConfig = 4 * kMiB;
constexpr std::string_view kNotAConfig = "to encode a dump without a config, use `encode`";

using Settings = std::map<std::string, Setting, std::less<>>;

const std::vector<std::string> kSections{"parse", "encoding", "cluster", "tuning"};

// Adds the setting, or those of a section, to `found`.
void gather(const Setting& setting, Settings& found) {
  std::vector<std::string> known = config_keys();
  const bool is_section = std::ranges::count(kSections, setting.key) > 0;
  if (!is_section && std::ranges::count(known, setting.key) == 0) {
    known.insert(known.end(), kSections.begin(), kSections.end());
    known.insert(known.end(), {"inputs.syntax", "inputs.base", "inputs.charset", "inputs.scope",
                               "inputs.exclude"});
    std::erase(known, setting.key);
    refuse_unknown_key(setting, known);
  }
  const auto [first, is_new] = found.emplace(setting.key, setting);
  if (!is_new) refuse_repeated_key(setting, first->second);
  if (!is_section || setting.shape == Setting::Shape::kEmpty) return;
  if (setting.shape != Setting::Shape::kMap) setting.expected("`key: value` lines beneath it");
  for (const Setting& child : setting.children) gather(child, found);
}

std::string read_config_text(const fs::path& path) {
  std::error_code error;
  if (!fs::exists(path, error) && !error) {
    fail(Failure::kMissingInput, "the config {} does not exist; `init` writes one", path.native());
  }
  if (fs::is_directory(path, error)) {
    fail(Failure::kBadConfig, "{} is a folder, not a config; {}", path.native(), kNotAConfig);
  }
  File file = File::open(path);
  std::string bytes;
  for (std::array<char, 16 * kKiB> buffer; const std::size_t count = file.read(buffer);) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > kLargestConfig) {
      fail(Failure::kBadConfig, "{} is larger than the {} that a config may have; {}",
           path.native(), format_bytes(kLargestConfig), kNotAConfig);
    }
  }
  try {
    return text_to_utf8(bytes, path);
  } catch (const Error& problem) {
    throw Error(Failure::kBadConfig, problem.what());
  }
}

Config with_settings(Config config, Settings settings, const std::vector<std::string>& overrides) {
  for (const std::string& assignment : overrides) {
    Settings overriding;
    gather(parse_override(assignment), overriding);
    overriding.merge(settings);
    settings = std::move(overriding);
  }
  config.budget = Budget::divide(default_memory(), default_threads());
  for (const ConfigKey& key : key_table()) {
    const auto found = settings.find(key.name);
    if (found != settings.end()) key.apply(found->second, config);
  }
  if (!settings.contains("cluster.engine") &&
      (config.cluster.nodes > 0 || !config.cluster.options.empty())) {
    config.doubts.emplace_back(
        "cluster has no engine, so the run stays on this machine; add `engine: slurm`");
  }
  if (config.work.empty()) config.work = config.output / "work";
  return config;
}

Config config_of_file(const ConfigSource& source) {
  const fs::path file = source.folder / source.file;
  const Setting root = parse_yaml(source.text, source.file);
  if (root.shape != Setting::Shape::kMap && root.shape != Setting::Shape::kEmpty) {
    root.refuse(fmt::format("expected `key: value` lines; {}", kNotAConfig));
  }
  Settings settings;
  for (const Setting& child : root.children) gather(child, settings);

  Config config =
      with_settings({.base = file.parent_path()}, std::move(settings), source.overrides);
  if (config.inputs.empty()) {
    fail(Failure::kBadConfig, "{} has no 'inputs'; add `inputs: [dump.nt.gz]`", file.native());
  }
  if (config.output.empty()) {
    fail(Failure::kBadConfig, "{} has no 'output'; add `output: FOLDER`", file.native());
  }
  cross_check(config, file);
  return config;
}

Config config_of_inputs(const ConfigSource& source) {
  const auto& [file, text, inputs, output, overrides, folder] = source;
  if (inputs.empty() || std::ranges::count(inputs, "") > 0 || output.empty()) {
    fail(Failure::kUsage, "an input and an output are needed, and no name may be empty");
  }
  Config config{.base = folder, .output = folder / output};
  for (const std::string& input : inputs) config.inputs.push_back({.path = input});
  if (const auto mistake = find_path_mistake(output.native(), {}); mistake && mistake->certain) {
    fail(Failure::kUsage, "the output is '{}', which {}", output.native(), mistake->problem);
  }
  for (const std::string& assignment : overrides) {
    const std::string key = assignment.substr(0, assignment.find('='));
    if (key != "inputs" && key != "output") continue;
    config.doubts.push_back(
        fmt::format("--set {} replaces the {} that the command names", assignment, key));
  }
  config = with_settings(std::move(config), {}, overrides);
  cross_check(config, {});
  return config;
}

}  // namespace

Config config_from(const ConfigSource& source) {
  Config config = source.file.empty() ? config_of_inputs(source) : config_of_file(source);
  config.source = source;
  return config;
}

Config load_config(const fs::path& file, const std::vector<std::string>& overrides) {
  return config_from({.file = file, .text = read_config_text(file), .overrides = overrides});
}

Config make_config(const std::vector<std::string>& inputs, const fs::path& output,
                   const std::vector<std::string>& overrides) {
  return config_from({.inputs = inputs, .output = output, .overrides = overrides});
}

std::vector<std::string> config_keys() {
  std::vector<std::string> names;
  for (const ConfigKey& key : key_table()) names.emplace_back(key.name);
  return names;
}

}  // namespace kognac::driver
