#include "driver/config/cross_checks.hpp"

#include <algorithm>

#include "driver/config/places.hpp"
#include "result/files.hpp"
#include "storage/fail.hpp"

namespace kognac::driver {
namespace {

// Runs replace and remove whatever is in these folders.
std::vector<fs::path> managed_folders(const Config& config) {
  std::vector<fs::path> folders{config.output / "generations", config.output / "current",
                                config.output / "numberings"};
  for (const char* stage : {"scan", "topk", "taxonomy", "annotate", "sort", "assign", "rewrite"})
    folders.push_back(config.work / stage);
  return folders;
}

void check_places(const Config& config) {
  for (const fs::path& managed : managed_folders(config)) {
    for (const auto& [key, path] :
         {std::pair("output", config.output), std::pair("work", config.work),
          std::pair("metrics", config.metrics)}) {
      if (path.empty() || !lies_within(path, managed)) continue;
      fail(Failure::kBadConfig,
           "{} is {}, within {}, which runs replace; choose a place outside it", key, path.native(),
           managed.native());
    }
  }
  std::error_code ignored;
  if (fs::exists(config.output / kManifestFile, ignored) &&
      fs::exists(config.output / kTermsFile.name, ignored)) {
    fail(Failure::kBadConfig,
         "output is {}, which is a generation; name the folder that holds `generations`",
         config.output.native());
  }
}

void check_metrics(const Config& config, const fs::path& file) {
  std::error_code ignored;
  if (config.metrics.empty()) return;
  if (fs::is_directory(config.metrics, ignored) || !config.metrics.has_filename() ||
      lies_within(config.output, config.metrics)) {
    fail(Failure::kBadConfig, "metrics is {}, a folder; name a file in it, such as kognac.prom",
         config.metrics.native());
  }
  const auto is_replaced = [&](const fs::path& other) {
    return fs::equivalent(config.metrics, other, ignored);
  };
  if (is_replaced(file) || std::ranges::any_of(config.inputs, [&](const InputEntry& input) {
        return is_replaced(config.base / input.path);
      })) {
    fail(Failure::kBadConfig,
         "metrics is {}, which the job reads, and a run would replace it; name a file of its own",
         config.metrics.native());
  }
}

void check_encoding(Config& config) {
  const EncodingSettings& encoding = config.encoding;
  if (encoding.layout == Layout::kLexical && encoding.top_k != 0 &&
      encoding.top_k != EncodingSettings().top_k) {
    config.doubts.emplace_back(
        "encoding.top_k has no effect under encoding.layout: lexical; remove one of the two");
  }
  for (const std::string& predicate : encoding.vocabulary.type) {
    if (std::ranges::count(encoding.vocabulary.subclass, predicate) == 0) continue;
    config.doubts.push_back(
        fmt::format("{} is both encoding.type and encoding.subclass, which makes every instance a "
                    "class; check both keys",
                    predicate));
  }
}

}  // namespace

void cross_check(Config& config, const fs::path& file) {
  check_places(config);
  check_metrics(config, file);
  check_encoding(config);
}

}  // namespace kognac::driver
