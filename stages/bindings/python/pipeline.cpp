#include "kognac/pipeline.hpp"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "bindings/python/interruptible.hpp"
#include "bindings/python/module.hpp"
#include "storage/fail.hpp"

namespace kognac::python {
namespace {

// Inputs and settings hold file names, so they come as bytes.
std::vector<std::string> strings_of(const std::vector<nb::bytes>& list) {
  std::vector<std::string> strings;
  strings.reserve(list.size());
  for (const nb::bytes& item : list) strings.emplace_back(item.c_str(), item.size());
  return strings;
}

nb::list list_of(const std::vector<std::string>& names) {
  nb::list list;
  for (const std::string& name : names) list.append(lenient_str(name));
  return list;
}

Stage stage_or_refuse(const std::string& name) {
  if (const std::optional<Stage> stage = stage_named(name)) return *stage;
  std::string known;
  for (const Stage stage : kStages) known += fmt::format(" {}", name_of(stage));
  fail(Failure::kUsage, "no stage is called '{}'; the stages are:{}", name, known);
}

nb::dict fields_of(const RunSummary& summary) {
  constexpr std::array kEndings{"published", "unchanged", "stopped"};
  nb::list stages;
  for (const StageReport& stage : summary.stages) {
    stages.append(nb::make_tuple(name_of(stage.stage), stage.reused, stage.seconds,
                                 stage.peak_memory, stage.disk));
  }
  nb::dict rejects;
  for (const auto& [reason, count] : summary.rejects_by_reason) rejects[reason.c_str()] = count;

  nb::dict fields;
  fields["ending"] = kEndings.at(static_cast<std::size_t>(summary.ending));
  fields["folder"] = summary.folder.empty() ? nb::none() : nb::cast(summary.folder);
  fields["generation"] = summary.generation;
  fields["statements"] = summary.statements;
  fields["triples"] = summary.triples;
  fields["terms"] = summary.terms;
  fields["classes"] = summary.classes;
  fields["rejected"] = summary.rejected;
  fields["rejects_by_reason"] = rejects;
  fields["graphs_merged"] = summary.graphs_merged;
  fields["seconds"] = summary.seconds;
  fields["peak_memory"] = summary.peak_memory;
  fields["input_bytes"] = summary.input_bytes;
  fields["inputs"] = list_of(summary.inputs);
  fields["skipped"] = list_of(summary.skipped);
  fields["stages"] = stages;
  return fields;
}

nb::dict run_pipeline(const Pipeline& pipeline, const std::optional<std::string>& start,
                      const std::string& until, bool allow_shrink, bool reassign,
                      const nb::callable& progress, const nb::callable& warn) {
  RunOptions options{
      .until = stage_or_refuse(until), .allow_shrink = allow_shrink, .reassign = reassign};
  if (start) options.from = stage_or_refuse(*start);

  Interruptible task;
  const auto report = [&](const RunProgress& now) {
    task.call_back(
        [&] { progress(name_of(now.stage), now.done, now.total, now.seconds, now.memory); });
  };
  // Each stage waits for a check of the signals. Ctrl-C also ends the writer of a pipe that we
  // read, and what came until then must not be published as the whole input.
  const RunCallbacks callbacks{
      .stage_started = [&](Stage stage, const std::string& /*why*/) { report({.stage = stage}); },
      .progress = report,
      .warning = [&](const std::string& text) { task.call_back([&] { warn(lenient_str(text)); }); },
      .cancelled = [&] { return task.cancelled(); }};
  RunSummary summary;
  task.run([&] { summary = pipeline.run(options, callbacks); });
  return fields_of(summary);
}

}  // namespace

void bind_pipeline(nb::module_& module) {
  using Bytes = std::vector<nb::bytes>;
  module.def("version", &version);
  nb::class_<Pipeline>(module, "Pipeline")
      .def_static("from_config",
                  [](const std::filesystem::path& config, const Bytes& settings) {
                    return Pipeline::from_config(config, strings_of(settings));
                  })
      .def_static(
          "from_inputs",
          [](const Bytes& inputs, const std::filesystem::path& output, const Bytes& settings) {
            return Pipeline::from_inputs(strings_of(inputs), output, strings_of(settings));
          })
      .def("run", &run_pipeline, nb::arg("start").none(), nb::arg("until"), nb::arg("allow_shrink"),
           nb::arg("reassign"), nb::arg("progress"), nb::arg("warn"));
}

}  // namespace kognac::python
