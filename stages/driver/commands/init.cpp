#include <fmt/core.h>

#include "driver/commands/commands.hpp"
#include "driver/config/machine.hpp"
#include "driver/config/setting.hpp"
#include "driver/display/console.hpp"
#include "input/discovery/discovery.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"
#include "storage/units.hpp"

namespace kognac::cli {
namespace {

constexpr std::string_view kConfigTemplate = R"(# Run this with: kognac-stage run FILE
# Paths are relative to this file. ${{VAR}} and ${{VAR:-default}} expand.

# Files, folders and globs. The syntax and the compression are detected; to say more, write
#   - path: dump.txt
#     syntax: ntriples    # or nquads, turtle, trig, rdfxml, tsv
#     base: http://example.org/
#     charset: latin1
inputs:
{inputs}
output: {output}
# work: /scratch/kognac   # for the stages' files; by default within the output

# memory: {memory:15} # the cap on peak RSS, at least 64MiB; by default half of what there is
# threads: {threads:<14} # by default all cores

parse:
  strict: false           # true: the W3C grammar and nothing else
  max_rejects: 0          # bad lines that may be set aside: a count, or a share such as 0.1%
  blank_nodes: per-file   # shared: a label means the same node in all files

encoding:
  top_k: 50               # this many of the most frequent terms get the first IDs
  layout: paper           # or typed, clustered, lexical
  ids: fresh              # stable: a term keeps its ID from one generation to the next
  # The predicates that give a term its class; likewise subclass, domain and range.
  type: [http://www.w3.org/1999/02/22-rdf-syntax-ns#type]

keep: 3                   # how many results (generations) stay in the output folder
max_shrink: 50%           # refuse to publish a graph that lost more triples than this
indexes: []               # further orders of the triples, for faster queries: [pos, osp]
exports: []               # formats to write into each generation, such as [tsv, sqlite]
)";

// Absolute where it is not known in which folder the config will lie.
std::string as_config_reaches(const std::string& dump, const std::string& config) {
  if (dump == "-" || fs::path(dump).is_absolute()) return dump;
  const fs::path path = fs::absolute(dump);
  const fs::path folder = fs::weakly_canonical(path.parent_path());
  if (config == "-") return (folder / path.filename()).lexically_normal();
  return (folder / path.filename())
      .lexically_proximate(fs::weakly_canonical(fs::absolute(config).parent_path()));
}

std::string output_named_after(const std::string& dump) {
  const std::string file = (fs::path(dump) / "").parent_path().filename();
  const std::string stem = file.substr(0, file.find_first_of(".*?["));
  return "out/" + (stem.empty() || stem == "-" ? "graph" : stem);
}

int init_main(const Arguments& arguments) {
  const std::string config = arguments.one("--to", "-");
  if (config != "-" && fs::is_regular_file(config)) {
    fail(Failure::kUsage, "{} exists already; remove it, or choose another name", config);
  }
  const std::vector<std::string> dumps = arguments.all("DUMP");
  std::string inputs;
  for (const std::string& dump : dumps) {
    discover_inputs({{.path = dump}}, ".");
    inputs += fmt::format("  - {}\n", driver::quote_for_config(as_config_reaches(dump, config)));
  }
  write_document(
      config,
      fmt::format(fmt::runtime(kConfigTemplate), fmt::arg("inputs", inputs),
                  fmt::arg("output", driver::quote_for_config(output_named_after(dumps.front()))),
                  fmt::arg("memory", fmt::format("{}MiB", driver::default_memory() / kMiB)),
                  fmt::arg("threads", driver::default_threads())));
  return 0;
}

}  // namespace

Command init_command() {
  return {.name = "init",
          .summary = "Write a commented config file for the given dumps.",
          .parameters = {{"DUMP", "", "A file, folder or glob.", Parameter::Times::kAtLeastOnce},
                         {"--to", "FILE", "A new file for the config. Default: standard output."}},
          .examples = {"kognac-stage init ontology.owl dump/ > graph.yaml"},
          .run = init_main};
}

}  // namespace kognac::cli
