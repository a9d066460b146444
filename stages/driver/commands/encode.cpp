#include "driver/commands/commands.hpp"
#include "driver/commands/running.hpp"

namespace kognac::cli {
namespace {

int encode_main(const Arguments& arguments) {
  return run_pipeline(Pipeline::from_inputs(arguments.all("INPUT"), arguments.one("--output"),
                                            arguments.all("--set")),
                      arguments);
}

}  // namespace

Command encode_command() {
  return {.name = "encode",
          .summary = "Encode RDF files, with no config file.",
          .details =
              "The syntax and the compression of each file are detected. Otherwise it works like "
              "run, and --set takes any key of a config.",
          .parameters =
              with_run_options({{"INPUT", "", "A file, folder or glob, or - for standard input.",
                                 Parameter::Times::kAtLeastOnce},
                                {.name = "--output",
                                 .value = "FOLDER",
                                 .help = "The folder for the result. FOLDER/current will name it.",
                                 .times = Parameter::Times::kOnce,
                                 .short_name = "-o"}}),
          .examples = {"kognac-stage encode ontology.owl dump/ -o out --set memory=2GiB",
                       "zcat dump.nt.gz | kognac-stage encode - -o out"},
          .run = encode_main};
}

}  // namespace kognac::cli
