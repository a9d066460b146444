#include "driver/commands/running.hpp"

#include <algorithm>

#include "driver/cli/signals.hpp"
#include "driver/display/console.hpp"
#include "driver/display/styles.hpp"
#include "driver/display/summary.hpp"
#include "storage/parallel.hpp"

namespace kognac::cli {
namespace {

Parameter stage_option(const std::string& name, const std::string& help) {
  Parameter option{name, "STAGE", help};
  for (const Stage stage : kStages) option.choices.emplace_back(kognac::name_of(stage));
  return option;
}

RunOptions run_options_of(const Arguments& arguments) {
  const bool force = arguments.has("--force");
  return {.from = stage_named(arguments.one("--from", force ? "scan" : "")),
          .until = stage_named(arguments.one("--until")).value_or(Stage::kPublish),
          .allow_shrink = force || arguments.has("--allow-shrink"),
          .reassign = arguments.has("--reassign")};
}

}  // namespace

Parameter config_operand() {
  return {"CONFIG", "", "A YAML file, such as init writes.", Parameter::Times::kOnce};
}

Parameter set_option() {
  return {"--set", "KEY=VALUE", "Set a key of the config, as in memory=2GiB. May be repeated.",
          Parameter::Times::kAny};
}

Parameter progress_option() {
  return {.name = "--progress",
          .value = "STYLE",
          .help = "How progress is shown. Default: a bar on a terminal, and log lines elsewhere.",
          .choices = {"auto", "bar", "lines", "json"}};
}

Parameter quiet_option() { return {"--quiet", "", "Print only warnings and errors."}; }

std::vector<Parameter> with_run_options(std::vector<Parameter> parameters) {
  parameters.insert(
      parameters.end(),
      {set_option(),
       stage_option("--from", "Redo this stage and all after it."),
       stage_option("--until", "Stop after this stage; the next run goes on from there."),
       {"--force", "", "Redo every stage, and imply --allow-shrink."},
       {"--allow-shrink", "",
        "Publish even if the graph lost more triples than max_shrink allows."},
       {"--reassign", "", "Number the terms afresh, and write id_map.tsv from old IDs to new."},
       {"--dry-run", "", "Say what would run, why, and how much disk it needs."},
       progress_option(),
       quiet_option()});
  return parameters;
}

std::string progress_style(const Arguments& arguments) {
  return arguments.has("--quiet") ? "none" : arguments.one("--progress", "auto");
}

int run_pipeline(const Pipeline& pipeline, const Arguments& arguments) {
  const RunOptions options = run_options_of(arguments);
  if (arguments.has("--dry-run")) {
    for (const std::string& warning : pipeline.warnings()) print_warning(warning);
    const RunPlan plan = pipeline.plan(options);
    print_data(dry_run_text(plan));
    const auto is_done = [](const StageStatus& status) {
      return status.state == StageStatus::State::kDone;
    };
    if (!plan.active && !std::ranges::all_of(plan.stages, is_done))
      print_data(pipeline.describe_job());
    return 0;
  }
  // Not through the callback, which is polled: Ctrl-C also ends the writer of our pipe, and what
  // came until then must not pass for the whole input.
  const CancellationScope cancellation(stop_on_signals());
  const auto display = make_display(progress_style(arguments));
  const RunCallbacks callbacks{
      .stage_started = [&](Stage stage, const std::string& why) { display->started(stage, why); },
      .progress = [&](const RunProgress& progress) { display->progress(reading_of(progress)); },
      .stage_finished = [&](const StageReport& report) { display->finished(report); },
      .warning = [&](const std::string& message) { display->warning(message); }};
  display->summary(
      pipeline.run(options, callbacks, [&](const std::string& text) { display->notice(text); }));
  return 0;
}

}  // namespace kognac::cli
