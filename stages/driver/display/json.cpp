#include "driver/display/json.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "driver/display/console.hpp"
#include "driver/display/summary.hpp"
#include "driver/pipeline/publish.hpp"

namespace kognac::cli {
namespace {

using Json = nlohmann::ordered_json;

// In ASCII, so that no file name or term in it can drive a terminal.
std::string serialised(const Json& value, int indent) {
  return value.dump(indent, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace) + "\n";
}

void print_event(std::string_view name, const Json& fields) {
  Json event{{"time", driver::timestamp()}, {"event", name}};
  event.update(fields);
  print_message(serialised(event, -1));
}

Json json_of(const Reading& reading) {
  return {{"stage", reading.task},
          {"done", reading.done},
          {"total", reading.total},
          {"seconds", reading.seconds},
          {"memory", reading.memory}};
}

Json json_of(const StageReport& report) {
  return {{"stage", kognac::name_of(report.stage)},
          {"reused", report.reused},
          {"seconds", report.seconds},
          {"peak_memory", report.peak_memory},
          {"disk", report.disk}};
}

Json json_of(const RunSummary& summary) {
  constexpr std::array kEndings{"published", "unchanged", "stopped early"};
  Json fields{{"ending", kEndings.at(static_cast<std::size_t>(summary.ending))},
              {"inputs", summary.inputs.size() + summary.further_inputs},
              {"input_bytes", summary.input_bytes},
              {"skipped", summary.skipped},
              {"seconds", summary.seconds},
              {"peak_memory", summary.peak_memory}};
  if (summary.ending == RunSummary::Ending::kStoppedEarly) return fields;
  fields.update({{"result", summary.folder.native()},
                 {"generation", summary.generation},
                 {"statements", summary.statements},
                 {"triples", summary.triples},
                 {"terms", summary.terms},
                 {"classes", summary.classes},
                 {"rejected", summary.rejected},
                 {"rejects_by_reason", summary.rejects_by_reason},
                 {"graphs_merged", summary.graphs_merged}});
  return fields;
}

class JsonDisplay final : public Display {
 public:
  void started(Stage stage, const std::string& why) override {
    print_event("started", {{"stage", kognac::name_of(stage)}, {"why", why}});
    next_event_ = kSecondsBetweenEvents;
  }
  void progress(const Reading& reading) override {
    if (reading.seconds < next_event_) return;
    print_event("progress", json_of(reading));
    next_event_ = reading.seconds + kSecondsBetweenEvents;
  }
  void finished(const StageReport& report) override { print_event("finished", json_of(report)); }
  void notice(const std::string& text) override { print_event("job", {{"message", text}}); }
  void warning(const std::string& message) override {
    print_event("warning", {{"message", message}});
  }
  void summary(const RunSummary& summary) override { print_event("summary", json_of(summary)); }

 private:
  static constexpr double kSecondsBetweenEvents = 2;

  double next_event_ = kSecondsBetweenEvents;
};

}  // namespace

std::unique_ptr<Display> make_json_display() { return std::make_unique<JsonDisplay>(); }

void print_json_error(std::string_view message, int exit_code) {
  print_event("error", {{"message", message}, {"exit_code", exit_code}});
}

std::string status_json(const RunPlan& plan) {
  Json root{{"generation", nullptr}, {"running", nullptr}, {"stages", Json::array()}};
  if (plan.generation) root["generation"] = *plan.generation;
  if (plan.active) {
    root["running"] = {{"process", plan.active->process}};
    if (plan.active->progress) root["running"].update(json_of(reading_of(*plan.active->progress)));
  }
  for (const StageStatus& status : plan.stages) {
    root["stages"].push_back({{"stage", kognac::name_of(status.stage)},
                              {"state", name_of(status.state)},
                              {"why", status.why}});
  }
  return serialised(root, 2);
}

}  // namespace kognac::cli
