// Gathers a bounded sample of a result as JSON. The scripts in page/ draw it.

#include <algorithm>
#include <charconv>
#include <map>
#include <nlohmann/json.hpp>

#include "input/rdf/printable.hpp"
#include "page_template.hpp"
#include "result/files.hpp"
#include "result/report/class_outline.hpp"
#include "result/report/headline.hpp"
#include "result/report/report.hpp"

namespace kognac::report {
namespace {

using nlohmann::json;

constexpr std::size_t kShownClasses = 2000;
constexpr std::size_t kShownInputs = 200;
constexpr std::size_t kShownGenerations = 60;
constexpr std::size_t kShownTermBytes = 160;
constexpr std::uint64_t kSampledTerms = 400;

std::string shortened(std::string_view text) {
  if (text.size() <= kShownTermBytes) return printable(text);
  std::size_t end = kShownTermBytes;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return printable(text.substr(0, end)) + "…";
}

json range_json(const std::optional<IdRange>& range) {
  return range && range->begin < range->end ? json::array({range->begin, range->end}) : json();
}

json frequency_curve(const Manifest& manifest) {
  json bins = json::array();
  for (const FrequencyBin& bin : manifest.frequencies) bins.push_back({bin.frequency, bin.terms});
  return bins;
}

json frequent_terms(const Result& result, const Manifest& manifest) {
  json terms = json::array();
  for (const auto& [id, frequency] : manifest.most_frequent) {
    terms.push_back({{"id", id}, {"frequency", frequency}, {"term", shortened(result.term(id))}});
  }
  return terms;
}

json largest_classes(const Result& result) {
  const auto unnamed = [&](std::uint64_t number) {
    return result.files().class_without_term(number);
  };
  json classes = json::array();
  for (const auto& entry : outline_classes(result.class_count(), unnamed, kShownClasses)) {
    const ClassInfo info = result.class_info(entry.number);
    classes.push_back({{"number", entry.number},
                       {"term", shortened(info.term)},
                       {"parent", info.parent ? json(*info.parent) : json()},
                       {"own", info.size},
                       {"own_ids", range_json(info.ids)},
                       {"terms", entry.subtree.terms},
                       {"classes", entry.subtree.classes},
                       {"ids", range_json(entry.subtree.ids())}});
  }
  return classes;
}

json evenly_sampled_terms(const Result& result) {
  const std::uint64_t count = std::min(kSampledTerms, result.term_count());
  json samples = json::array();
  for (std::uint64_t index = 0; index < count; ++index) {
    const Id id = result.files().id_range.begin + result.term_count() * index / count;
    samples.push_back({{"id", id}, {"term", shortened(result.term(id))}});
  }
  return samples;
}

json largest_inputs(const SpillList<InputSummary>& all) {
  std::vector<InputSummary> inputs;
  for (const InputSummary& input : all) {
    inputs.insert(std::ranges::upper_bound(inputs, input.statements, std::greater(),
                                           &InputSummary::statements),
                  input);
    if (inputs.size() > kShownInputs) inputs.pop_back();
  }
  json rows = json::array();
  for (const InputSummary& input : inputs) {
    rows.push_back({{"name", printable(input.name)},
                    {"format", input.format},
                    {"bytes", input.bytes},
                    {"statements", input.statements},
                    {"rejected", input.rejected}});
  }
  return rows;
}

json stage_costs(const Manifest& manifest) {
  json rows = json::array();
  for (const StageCost& cost : manifest.stages) {
    rows.push_back({{"stage", cost.stage},
                    {"seconds", cost.seconds},
                    {"peak_memory", cost.peak_memory},
                    {"disk", cost.disk},
                    {"reused", cost.reused}});
  }
  return rows;
}

/// A generation and those beside it, by number.
std::map<std::uint64_t, fs::path> kept_generations(const fs::path& folder, std::uint64_t own) {
  std::map<std::uint64_t, fs::path> folders{{own, folder}};
  if (folder.parent_path().filename() != "generations") return folders;
  std::error_code unlistable;
  for (const fs::path& path : fs::directory_iterator(folder.parent_path(), unlistable)) {
    const std::string name = path.filename();
    std::uint64_t number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    if (name == std::to_string(number)) folders.emplace(number, path);
  }
  while (folders.size() > kShownGenerations) folders.erase(folders.begin());
  return folders;
}

json trend(const Result& result, const Manifest& manifest) {
  json rows = json::array();
  for (const auto& [number, folder] : kept_generations(result.folder(), manifest.generation)) {
    try {
      rows.push_back(headline_json(read_manifest(folder)));
    } catch (const Error&) {
      // Pruned this moment, or damaged: no reason to withhold the report on this one.
    }
  }
  return rows;
}

/// JSON without a "<", which therefore cannot end the script element that holds it.
std::string inert_json(const json& data) {
  std::string text;
  for (const char byte : data.dump(-1, ' ', false, json::error_handler_t::replace)) {
    text += byte == '<' ? std::string_view("\\u003c") : std::string_view(&byte, 1);
  }
  return text;
}

}  // namespace

std::string html_page(const Result& result) {
  const Manifest& manifest = result.files().manifest;
  const fs::path above = result.folder().parent_path();
  const fs::path& named = above.filename() == "generations" ? above.parent_path() : result.folder();
  const json data{
      {"name", printable(named.filename().native())},
      {"version", manifest.program_version},
      {"first_id", result.files().id_range.begin},
      {"memory", manifest.memory},
      {"graphs_merged", manifest.graphs_merged},
      {"headline", headline_json(manifest)},
      {"frequencies", frequency_curve(manifest)},
      {"frequent", frequent_terms(result, manifest)},
      {"classes", largest_classes(result)},
      {"samples", evenly_sampled_terms(result)},
      {"inputs", largest_inputs(manifest.inputs)},
      {"rejects", manifest.rejects_by_reason},
      {"stages", stage_costs(manifest)},
      {"generations", trend(result, manifest)},
  };
  constexpr std::string_view kSlot = "{{data}}";
  std::string page = kPageTemplate;
  return page.replace(page.find(kSlot), kSlot.size(), inert_json(data));
}

}  // namespace kognac::report
