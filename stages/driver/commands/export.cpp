#include "result/export/export.hpp"
#include "driver/cli/signals.hpp"
#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "driver/commands/running.hpp"
#include "storage/parallel.hpp"

namespace kognac::cli {
namespace {

int export_main(const Arguments& arguments) {
  const Result result = open_for_streaming(arguments.one("RESULT"));
  const Budget budget = budget_for(result, arguments);
  const CancellationScope cancellation(stop_on_signals());
  WatchedTask task("export", progress_style(arguments));
  if (arguments.has("--literals") && arguments.one("--format") != "npy") {
    task.warn("--literals has no effect: only npy leaves literals out");
  }
  export_result(result, arguments.one("--format"), arguments.one("--to"), budget, task.counter(),
                {.literals = arguments.has("--literals"),
                 .class_ranges = !arguments.has("--no-class-ranges"),
                 .warn = [&](const std::string& message) { task.warn(message); }});
  return 0;
}

Parameter format_option() {
  Parameter option{"--format", "FORMAT", "What to write.", Parameter::Times::kOnce};
  for (const ExportFormat& format : export_formats()) option.choices.emplace_back(format.name);
  return option;
}

std::vector<Definition> describe_formats() {
  std::vector<Definition> definitions;
  for (const ExportFormat& format : export_formats()) {
    definitions.push_back({std::string(format.name), std::string(format.summary)});
  }
  return definitions;
}

}  // namespace

Command export_command() {
  return {.name = "export",
          .summary = "Write a result in a format that another program loads.",
          .details = "These are the formats:",
          .definitions = describe_formats(),
          .parameters = {result_operand(),
                         format_option(),
                         {"--to", "FOLDER", "Where the files go.", Parameter::Times::kOnce},
                         {"--literals", "", "For npy: keep literals, as entities."},
                         {"--no-class-ranges", "", "Leave the table class_ranges out."},
                         memory_option(),
                         threads_option(),
                         progress_option(),
                         quiet_option()},
          .examples = {"kognac-stage export out --format tsv --to tables"},
          .run = export_main};
}

}  // namespace kognac::cli
