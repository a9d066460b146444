#include "result/report/headline.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace kognac::report {
namespace {

constexpr double kAlmostNone = 0.01;

bool is_export(const std::string& path) { return path.find('/') != std::string::npos; }

}  // namespace

Headline::Headline(const Manifest& manifest) {
  for (const InputSummary& input : manifest.inputs) input_bytes += input.bytes;
  for (const auto& [path, digest] : manifest.files) {
    if (!is_export(path)) result_bytes += digest.bytes;
  }
  for (const StageCost& cost : manifest.stages) {
    seconds += cost.seconds;
    peak_memory = std::max(peak_memory, cost.peak_memory);
  }

  const std::uint64_t retired = manifest.drift.value_or(Drift{}).retired;
  if (manifest.terms <= manifest.frequent_terms + retired) return;
  class_share = static_cast<double>(manifest.terms_with_class) /
                static_cast<double>(manifest.terms - manifest.frequent_terms - retired);
  if (class_share < kAlmostNone && manifest.layout != "lexical") {
    advice.emplace_back(
        "Almost no term got a class, so the taxonomy has not shaped the IDs. If this graph states "
        "its types with a predicate of its own, name it in encoding.type.");
  }
}

nlohmann::json headline_json(const Manifest& manifest) {
  const Headline headline(manifest);
  nlohmann::json figures{
      {"generation", manifest.generation},
      {"created", manifest.created},
      {"layout", manifest.layout},
      {"ids", manifest.ids},
      {"inputs", manifest.inputs.size()},
      {"input_bytes", headline.input_bytes},
      {"statements", manifest.statements},
      {"rejected", manifest.rejected},
      {"triples", manifest.triples},
      {"terms", manifest.terms},
      {"frequent_terms", manifest.frequent_terms},
      {"classes", manifest.classes},
      {"terms_with_class", manifest.terms_with_class},
      {"class_share", headline.class_share},
      {"result_bytes", headline.result_bytes},
      {"seconds", headline.seconds},
      {"peak_memory", headline.peak_memory},
      {"advice", headline.advice},
  };
  if (manifest.drift) {
    figures["appended"] = manifest.drift->appended;
    figures["retired"] = manifest.drift->retired;
  }
  return figures;
}

}  // namespace kognac::report
