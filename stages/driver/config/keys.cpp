#include "driver/config/keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "driver/config/machine.hpp"
#include "driver/config/nearest.hpp"
#include "driver/config/places.hpp"
#include "driver/config/values.hpp"
#include "input/charset/charset.hpp"
#include "input/discovery/plain_path.hpp"
#include "input/rdf/iri.hpp"
#include "input/rdf/term.hpp"
#include "result/export/export.hpp"

namespace kognac::driver {
namespace {

// In the order of the enumerations.
const std::vector<std::string> kLayoutNames{"paper", "lexical", "clustered", "typed"};
const std::vector<std::string> kSyntaxNames{"detect", "ntriples", "nquads", "turtle",
                                            "trig",   "rdfxml",   "tsv"};
const std::vector<std::string> kKeepWorkNames{"none", "scan", "all"};

constexpr std::uint64_t kMostNodes = 4096;
constexpr std::uint64_t kLongestLatency = 3600;
constexpr std::uint64_t kLargestTuning = std::uint64_t{1} << 48U;

std::string as_iri(const Setting& setting) {
  constexpr std::string_view kWhat = "a whole IRI, such as http://example.org/a";
  const std::string text = as_text(setting, kWhat);
  const auto term = canonical_term(text);
  // Nothing expands a prefix, so "rdf:type" would quietly match no triple.
  const bool prefixed = text.find('/') == std::string::npos && !text.starts_with('<') &&
                        std::ranges::count(text, ':') < 2;
  if (text.find_first_of(" \t\n") != std::string::npos) {
    setting.expected("one IRI, with no space in it; a list of several is written [a, b]");
  }
  if (!term || term_kind(*term) != TermKind::kIri || prefixed) {
    setting.expected(kWhat);
  }
  return *term;
}

std::vector<std::string> as_predicates(const Setting& setting) {
  if (setting.shape == Setting::Shape::kEmpty) setting.expected("a list of IRIs, or []");
  std::set<std::string> predicates;
  for (const Setting& item : as_list(setting)) predicates.insert(as_iri(item));
  return {predicates.begin(), predicates.end()};
}

std::vector<std::string> as_globs(const Setting& setting) {
  std::vector<std::string> globs;
  for (const Setting& item : as_list(setting))
    globs.push_back(as_text(item, "a glob such as *.csv"));
  return globs;
}

void apply_to_input(const Setting& option, InputEntry& entry) {
  if (option.key == "inputs.path") {
    entry.path = as_path(option);
  } else if (option.key == "inputs.syntax" || option.key == "parse.syntax") {
    entry.syntax = static_cast<Syntax>(as_choice(option, kSyntaxNames));
  } else if (option.key == "inputs.base" || option.key == "parse.base") {
    entry.base = split_term(as_iri(option)).value;
    if (!has_scheme(entry.base)) option.expected("an absolute IRI");
  } else if (option.key == "inputs.charset" || option.key == "parse.charset") {
    constexpr std::string_view kWhat = "a charset that `iconv -l` lists, such as latin1";
    entry.charset = as_text(option, kWhat);
    if (!is_known_charset(entry.charset)) option.expected(kWhat);
  } else if (option.key == "inputs.scope") {
    entry.scope = as_text(option, "a name that stands for the path in blank node labels");
  } else if (option.key == "inputs.exclude") {
    entry.exclude = as_globs(option);
  } else {
    refuse_unknown_key(option, {"inputs.path", "inputs.syntax", "inputs.base", "inputs.charset",
                                "inputs.scope", "inputs.exclude"});
  }
}

// `encode` has its inputs by now, and a config's are read after this.
void set_input_default(const Setting& setting, Config& config) {
  apply_to_input(setting, config.input_defaults);
  for (InputEntry& entry : config.inputs) apply_to_input(setting, entry);
}

InputEntry as_input(const Setting& setting, InputEntry entry) {
  if (setting.shape != Setting::Shape::kMap) {
    entry.path = as_path(setting);
    return entry;
  }
  std::map<std::string, const Setting*> seen;
  for (const Setting& option : setting.children) {
    const auto [first, is_new] = seen.emplace(option.key, &option);
    if (!is_new) refuse_repeated_key(option, *first->second);
    apply_to_input(option, entry);
  }
  if (entry.path.empty()) setting.refuse("this input has no path");
  return entry;
}

void set_inputs(const Setting& setting, Config& config) {
  config.inputs.clear();
  for (const Setting& item : as_list(setting))
    config.inputs.push_back(as_input(item, config.input_defaults));
  if (config.inputs.empty()) setting.expected("at least one file, folder or glob");
}

void set_exports(const Setting& setting, Config& config) {
  std::vector<std::string> formats;
  for (const ExportFormat& format : export_formats()) formats.emplace_back(format.name);
  std::set<std::string> chosen;
  for (const Setting& item : as_list(setting)) chosen.insert(formats[as_choice(item, formats)]);
  config.exports.assign(chosen.begin(), chosen.end());
}

void set_indexes(const Setting& setting, Config& config) {
  std::set<TripleOrder> chosen;
  for (const Setting& item : as_list(setting))
    chosen.insert(kIndexOrders.at(as_choice(item, {"pos", "osp"})));
  config.indexes.assign(chosen.begin(), chosen.end());
}

void set_max_rejects(const Setting& setting, Config& config) {
  constexpr std::string_view kWhat = "a count, or a share such as 0.1%";
  const std::string text = as_text(setting, kWhat);
  if (text.ends_with('%')) {
    config.parse.max_rejects = {.share = as_share(setting)};
  } else if (const auto count = parse_count(text)) {
    config.parse.max_rejects = {.count = *count};
  } else {
    setting.expected(kWhat);
  }
}

// On a cluster, both are each node's, so this machine's limits say nothing about them.
void set_memory(const Setting& setting, Config& config) {
  std::size_t memory = as_size(setting, Budget::kLeastMemory);
  if (!config.cluster.is_used()) memory = fit_memory(memory, "memory", config.doubts);
  config.budget = Budget::divide(memory, config.budget.threads);
  config.cluster.has_memory = true;
}

void set_threads(const Setting& setting, Config& config) {
  auto threads = static_cast<unsigned>(as_count(setting, 1, kMostThreads));
  if (!config.cluster.is_used()) threads = fit_threads(threads, "threads", config.doubts);
  config.budget = Budget::divide(config.budget.memory, threads);
  config.cluster.has_threads = true;
}

void set_cluster_options(const Setting& setting, Config& config) {
  constexpr std::string_view kWhat = "one option for sbatch with its value, such as --time=4:00:00";
  for (const Setting& item : as_list(setting)) {
    const std::string& option = config.cluster.options.emplace_back(as_text(item, kWhat));
    const bool has_spaced_value = option.find(' ') < option.find('=');
    if ((config.cluster.options.size() == 1 && !option.starts_with('-')) ||
        (option.starts_with('-') && has_spaced_value)) {
      item.expected(kWhat);
    }
    const std::string name = option.substr(0, option.starts_with("--") ? option.find('=') : 2);
    const std::set<std::string> own{"--array", "-a", "--clusters", "-M",
                                    "--wait",  "-W", "--wrap",     "--test-only"};
    if (own.contains(name)) {
      item.refuse(
          fmt::format("cluster.options has {}, but a run must be one job of this cluster, which "
                      "kognac-stage starts and follows; remove it",
                      name));
    }
  }
}

std::filesystem::path as_place_to_write(const Setting& setting, Config& config) {
  const std::string path = as_path(setting);
  if (const auto mistake = find_path_mistake(path, config.base)) {
    const std::string problem =
        fmt::format("{} is '{}', which {}", setting.key, path, mistake->problem);
    if (mistake->certain) setting.refuse(problem);
    config.doubts.push_back(fmt::format("{}: {}", setting.origin, problem));
  }
  return plain_path(config.base / path);
}

template <std::filesystem::path Config::*kPath>
void set_path(const Setting& setting, Config& config) {
  config.*kPath = as_place_to_write(setting, config);
}

template <std::vector<std::string> Vocabulary::*kRole>
void set_predicates(const Setting& setting, Config& config) {
  config.encoding.vocabulary.*kRole = as_predicates(setting);
}

// Only downwards, since the budget has room for nothing larger.
template <std::size_t Budget::*kUnit, std::size_t kLeast>
void shrink_unit(const Setting& setting, Config& config) {
  config.budget.*kUnit = std::min(config.budget.*kUnit, as_size(setting, kLeast));
}

constexpr ConfigKey kKeyTable[] = {
    {"cluster.engine",
     [](const Setting& value, Config& config) {
       config.cluster.engine = as_choice(value, {"none", "slurm"}) == 0 ? "" : "slurm";
     }},
    {"cluster.nodes",
     [](const Setting& value, Config& config) {
       config.cluster.nodes = static_cast<unsigned>(as_count(value, 1, kMostNodes));
     }},
    {"cluster.options", set_cluster_options},
    {"cluster.program",
     [](const Setting& value, Config& config) {
       config.cluster.program = config.base / as_path(value);
     }},
    {"cluster.latency_wait",
     [](const Setting& value, Config& config) {
       config.cluster.latency_wait = static_cast<unsigned>(as_count(value, 0, kLongestLatency));
     }},
    {"parse.syntax", set_input_default},
    {"parse.base", set_input_default},
    {"parse.charset", set_input_default},
    {"inputs", set_inputs},
    {"output", set_path<&Config::output>},
    {"work", set_path<&Config::work>},
    {"metrics", set_path<&Config::metrics>},
    {"memory", set_memory},
    {"threads", set_threads},
    {"scratch",
     [](const Setting& value, Config& config) {
       for (const Setting& folder : as_list(value)) {
         config.budget.scratch.push_back(as_place_to_write(folder, config));
       }
     }},
    {"parse.strict",
     [](const Setting& value, Config& config) { config.parse.strict = as_flag(value); }},
    {"parse.max_rejects", set_max_rejects},
    {"parse.exclude",
     [](const Setting& value, Config& config) { config.exclude = as_globs(value); }},
    {"parse.blank_nodes",
     [](const Setting& value, Config& config) {
       config.parse.shared_blank_nodes = as_choice(value, {"per-file", "shared"}) == 1;
     }},
    {"encoding.top_k",
     [](const Setting& value, Config& config) { config.encoding.top_k = as_count(value); }},
    {"encoding.layout",
     [](const Setting& value, Config& config) {
       config.encoding.layout = static_cast<Layout>(as_choice(value, kLayoutNames));
     }},
    {"encoding.ids",
     [](const Setting& value, Config& config) {
       config.encoding.stable_ids = as_choice(value, {"fresh", "stable"}) == 1;
     }},
    {"encoding.type", set_predicates<&Vocabulary::type>},
    {"encoding.subclass", set_predicates<&Vocabulary::subclass>},
    {"encoding.domain", set_predicates<&Vocabulary::domain>},
    {"encoding.range", set_predicates<&Vocabulary::range>},
    {"keep", [](const Setting& value, Config& config) { config.keep = as_count(value, 1); }},
    {"keep_work",
     [](const Setting& value, Config& config) {
       config.keep_work = static_cast<KeepWork>(as_choice(value, kKeepWorkNames));
     }},
    {"max_shrink",
     [](const Setting& value, Config& config) { config.max_shrink = as_share(value); }},
    {"indexes", set_indexes},
    {"exports", set_exports},
    {"class_ranges",
     [](const Setting& value, Config& config) { config.class_ranges = as_flag(value); }},
    {"tuning.segment_statements", shrink_unit<&Budget::segment_statements, 1>},
    {"tuning.range_terms", shrink_unit<&Budget::range_terms, 1>},
    {"tuning.range_triples", shrink_unit<&Budget::range_triples, 1>},
    {"tuning.merge_fan_in", shrink_unit<&Budget::merge_fan_in, 2>},
    {"tuning.block_bytes", shrink_unit<&Budget::block_bytes, 1>},
    {"tuning.batch_text", shrink_unit<&Budget::batch_text, 1>},
    {"tuning.least_split",
     [](const Setting& value, Config& config) { config.least_split = as_size(value, 1); }},
    {"tuning.first_id",
     [](const Setting& value, Config& config) {
       config.first_id = as_count(value, 0, kLargestTuning);
     }},
    {"tuning.occurrence_weight",
     [](const Setting& value, Config& config) {
       config.occurrence_weight = as_count(value, 1, kLargestTuning);
     }},
};

}  // namespace

std::span<const ConfigKey> key_table() { return kKeyTable; }

std::string_view name_of(Layout layout) { return kLayoutNames[static_cast<std::size_t>(layout)]; }

void refuse_unknown_key(const Setting& setting, const std::vector<std::string>& known) {
  setting.refuse(fmt::format("unknown key '{}'; the nearest valid key is '{}'", setting.key,
                             nearest(setting.key, known)));
}

void refuse_repeated_key(const Setting& setting, const Setting& first) {
  setting.refuse(
      fmt::format("the key '{}' is repeated; it first stands at {}", setting.key, first.origin));
}

}  // namespace kognac::driver
