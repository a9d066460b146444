#include "driver/pipeline/method.hpp"

#include <fmt/format.h>

#include "annotate/annotate.hpp"
#include "assign/assign.hpp"
#include "rewrite/rewrite.hpp"
#include "sort/sort.hpp"
#include "taxonomy/taxonomy.hpp"
#include "topk/topk.hpp"

namespace kognac::driver {
namespace {

std::string as_yaml_list(const std::vector<std::string>& items) {
  return fmt::format("[{}]", fmt::join(items, ", "));
}

Basis frequency_settings(const Config& config) {
  return {{"encoding.top_k", std::to_string(config.encoding.top_k)},
          {"encoding.layout", std::string(name_of(config.encoding.layout))},
          {"tuning.occurrence_weight", std::to_string(config.occurrence_weight)}};
}

Basis schema_settings(const Config& config) {
  const Vocabulary& vocabulary = config.encoding.vocabulary;
  return {{"encoding.type", as_yaml_list(vocabulary.type)},
          {"encoding.subclass", as_yaml_list(vocabulary.subclass)},
          {"encoding.domain", as_yaml_list(vocabulary.domain)},
          {"encoding.range", as_yaml_list(vocabulary.range)}};
}

Basis numbering_settings(const Config& config) {
  return {{"encoding.ids", config.encoding.stable_ids ? "stable" : "fresh"},
          {"tuning.first_id", std::to_string(config.first_id)}};
}

Basis for_topk(const Survey& survey) { return frequency_settings(survey.config); }

Basis for_taxonomy(const Survey& survey) { return schema_settings(survey.config); }

Basis for_annotate(const Survey& /*survey*/) { return {}; }

Basis for_sort(const Survey& survey) {
  return {{"the terms per range that memory and threads allow",
           std::to_string(survey.job.budget.range_terms)}};
}

Basis for_assign(const Survey& survey) {
  Basis basis = numbering_settings(survey.config);
  basis["the generation whose IDs are kept"] = survey.kept_ids ? survey.kept_ids->identity : "none";
  return basis;
}

Basis for_rewrite(const Survey& survey) {
  return {{"tuning.range_triples", std::to_string(survey.job.budget.range_triples)}};
}

}  // namespace

std::span<const Step> steps_of_method() {
  using enum Stage;
  static const std::vector<Step> kSteps{
      {kTopk, run_topk, {kScan}, for_topk},
      {kTaxonomy, run_taxonomy, {kScan}, for_taxonomy},
      {kAnnotate, run_annotate, {kTaxonomy}, for_annotate},
      {kSort, run_sort, {kTopk, kAnnotate}, for_sort, /*bulky=*/true},
      {kAssign, run_assign, {kSort}, for_assign, /*bulky=*/true},
      {kRewrite, run_rewrite, {kAssign}, for_rewrite, /*bulky=*/true},
  };
  return kSteps;
}

Basis basis_of_result(const Config& config, const std::string& content) {
  Basis basis{{"the input", content}, {"exports", as_yaml_list(config.exports)}};
  basis.merge(frequency_settings(config));
  basis.merge(schema_settings(config));
  basis.merge(numbering_settings(config));
  return basis;
}

}  // namespace kognac::driver
