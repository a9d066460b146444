#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "result/files.hpp"
#include "result/report/headline.hpp"
#include "result/report/report.hpp"
#include "storage/units.hpp"

namespace kognac::report {

std::string stats_text(const Result& result) {
  const Manifest& manifest = result.files().manifest;
  const Headline headline(manifest);
  std::string text = fmt::format("generation {} of {}: layout {}, {} IDs\n", manifest.generation,
                                 manifest.created, manifest.layout, manifest.ids);
  const auto row = [&](std::string_view name, std::string_view figure, std::string_view note = "") {
    text += fmt::format("  {:<13}{:>15}{}{}\n", name, figure, note.empty() ? "" : "  ", note);
  };

  row("inputs", format_count(manifest.inputs.size()), format_bytes(headline.input_bytes));
  row("statements", format_count(manifest.statements));
  row("rejected", format_count(manifest.rejected), manifest.rejected > 0 ? "see rejects.tsv" : "");
  row("triples", format_count(manifest.triples));
  row("terms", format_count(manifest.terms));
  row("frequent", format_count(manifest.frequent_terms));
  row("with a class", format_count(manifest.terms_with_class),
      fmt::format("{:.1f}% of the others", 100 * headline.class_share));
  if (manifest.drift) {
    row("appended", format_count(manifest.drift->appended), "since the last fresh encoding");
    row("retired", format_count(manifest.drift->retired), "no longer in the graph");
  }
  row("classes", format_count(manifest.classes));
  row("result", format_bytes(headline.result_bytes),
      manifest.triples == 0
          ? ""
          : fmt::format("{:.1f} bytes a triple", static_cast<double>(headline.result_bytes) /
                                                     static_cast<double>(manifest.triples)));
  row("time", fmt::format("{:.1f} s", headline.seconds));
  row("peak memory", format_bytes(headline.peak_memory));
  for (const std::string& advice : headline.advice) text += "\n" + advice + "\n";
  return text;
}

std::string stats_json(const Result& result) {
  return headline_json(result.files().manifest).dump(2) + "\n";
}

}  // namespace kognac::report
