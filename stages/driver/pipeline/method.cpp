#include "driver/pipeline/method.hpp"

#include <fmt/format.h>

#include "annotate/annotate.hpp"
#include "assign/assign.hpp"
#include "result/assemble.hpp"
#include "rewrite/rewrite.hpp"
#include "scan/scan.hpp"
#include "sort/sort.hpp"
#include "taxonomy/taxonomy.hpp"
#include "topk/topk.hpp"

namespace kognac::driver {
namespace {

std::string as_yaml_list(const std::vector<std::string>& items) {
  return fmt::format("[{}]", fmt::join(items, ", "));
}

Fingerprint frequency_settings(const Config& config) {
  return {{"encoding.top_k", std::to_string(config.encoding.top_k)},
          {"encoding.layout", std::string(name_of(config.encoding.layout))},
          {"tuning.occurrence_weight", std::to_string(config.occurrence_weight)}};
}

Fingerprint schema_settings(const Config& config) {
  const Vocabulary& vocabulary = config.encoding.vocabulary;
  return {{"encoding.type", as_yaml_list(vocabulary.type)},
          {"encoding.subclass", as_yaml_list(vocabulary.subclass)},
          {"encoding.domain", as_yaml_list(vocabulary.domain)},
          {"encoding.range", as_yaml_list(vocabulary.range)}};
}

Fingerprint numbering_settings(const Config& config) {
  return {{"encoding.ids", config.encoding.stable_ids ? "stable" : "fresh"},
          {"tuning.first_id", std::to_string(config.first_id)}};
}

// A key that is left at its default is left out, so that a result from before the key is up to
// date.
Fingerprint index_settings(const Config& config) {
  std::vector<std::string> names;
  names.reserve(config.indexes.size());
  for (const TripleOrder order : config.indexes) names.emplace_back(name_of(order));
  return names.empty() ? Fingerprint() : Fingerprint{{"indexes", as_yaml_list(names)}};
}

Fingerprint for_topk(const RunState& state) { return frequency_settings(state.config); }

Fingerprint for_taxonomy(const RunState& state) { return schema_settings(state.config); }

Fingerprint no_settings(const RunState& /*state*/) { return {}; }

Fingerprint for_sort(const RunState& state) {
  return {{"the terms per range that memory allows", std::to_string(state.job.budget.range_terms)}};
}

Fingerprint for_assign(const RunState& state) {
  Fingerprint fingerprint = numbering_settings(state.config);
  fingerprint["the generation whose IDs are kept"] =
      state.kept_ids ? state.kept_ids->identity : "none";
  return fingerprint;
}

Fingerprint for_rewrite(const RunState& state) {
  Fingerprint fingerprint = index_settings(state.config);
  fingerprint["tuning.range_triples"] = std::to_string(state.job.budget.range_triples);
  return fingerprint;
}

}  // namespace

std::span<const Step> steps_of_method() {
  using enum Stage;
  using enum Step::Kind;
  constexpr KeepWork kUsually = KeepWork::kScan;
  constexpr KeepWork kOnRequest = KeepWork::kAll;  // These files are about as large as the result.
  static const std::vector<Step> kSteps{
      {kScan, "scan", kReading, scan_phases(), {}, no_settings, kUsually, 0.10},
      {kTopk, "topk", kPhases, topk_phases(), {kScan}, for_topk, kUsually, 0},
      {kTaxonomy, "taxonomy", kPhases, taxonomy_phases(), {kScan}, for_taxonomy, kUsually, 0.001},
      {kAnnotate,
       "annotate",
       kPhases,
       annotate_phases(),
       {kTaxonomy},
       no_settings,
       kUsually,
       0.002},
      {kSort, "sort", kPhases, sort_phases(), {kTopk, kAnnotate}, for_sort, kOnRequest, 0.04},
      {kAssign, "assign", kPhases, assign_phases(), {kSort}, for_assign, kOnRequest, 0.10},
      {kRewrite, "rewrite", kPhases, rewrite_phases(), {kAssign}, for_rewrite, kOnRequest, 0.02},
      {kPublish, "publish", kPublishing, assembly_phases(), {}, no_settings, KeepWork::kNone, 0.11},
  };
  return kSteps;
}

std::vector<const Phase*> all_phases() {
  std::vector<const Phase*> phases;
  for (const Step& step : steps_of_method()) {
    for (const Phase& phase : step.phases) phases.push_back(&phase);
  }
  return phases;
}

Fingerprint result_fingerprint(const Config& config, const std::string& content) {
  Fingerprint fingerprint{{"the input", content}, {"exports", as_yaml_list(config.exports)}};
  fingerprint.merge(frequency_settings(config));
  fingerprint.merge(schema_settings(config));
  fingerprint.merge(numbering_settings(config));
  fingerprint.merge(index_settings(config));
  if (!config.class_ranges) fingerprint["class_ranges"] = "false";
  return fingerprint;
}

}  // namespace kognac::driver
