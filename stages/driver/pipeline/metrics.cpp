#include "driver/pipeline/metrics.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <ctime>
#include <fstream>
#include <string>

#include "driver/generations/output_folder.hpp"
#include "storage/files/commit.hpp"

namespace kognac::driver {
namespace {

constexpr std::string_view kLastSuccess = "kognac_last_success_timestamp_seconds";

// Bytes beyond ASCII are spelt out, as a path need not be UTF-8 but a label must.
std::string label_value(std::string_view text) {
  std::string value;
  for (const unsigned char c : text) {
    if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '%') {
      value += fmt::format("%{:02X}", c);
    } else {
      value += static_cast<char>(c);
    }
  }
  return value;
}

class Gauges {
 public:
  explicit Gauges(const fs::path& output)
      : label_(fmt::format("output=\"{}\"",
                           label_value(fs::weakly_canonical(fs::absolute(output)).native()))) {}

  template <class Number>
  void add(std::string_view name, std::string_view help, Number value) {
    declare(name, help);
    text_ += fmt::format("{}{{{}}} {}\n", name, label_, value);
  }

  void add_stage_times(const std::vector<StageReport>& stages) {
    declare("kognac_stage_duration_seconds", "Time that the last run spent in each stage.");
    for (const StageReport& stage : stages) {
      text_ += fmt::format("kognac_stage_duration_seconds{{{},stage=\"{}\"}} {}\n", label_,
                           name_of(stage.stage), stage.reused ? 0 : stage.seconds);
    }
  }

  const std::string& text() const { return text_; }

 private:
  void declare(std::string_view name, std::string_view help) {
    text_ += fmt::format("# HELP {0} {1}\n# TYPE {0} gauge\n", name, help);
  }

  std::string label_;
  std::string text_;
};

std::int64_t last_success_in(const fs::path& metrics) {
  std::ifstream file(metrics);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(kLastSuccess)) return std::atoll(line.c_str() + line.rfind(' ') + 1);
  }
  return 0;
}

std::optional<Manifest> current_manifest(const OutputFolder& output) {
  try {
    return output.own_manifest(output.current().value_or(0));
  } catch (const std::exception&) {
    return std::nullopt;  // The run has failed for the same cause, and its exit code says so.
  }
}

}  // namespace

void write_metrics(const Config& config, const RunSummary& summary, int exit_code) {
  const std::int64_t now = std::time(nullptr);
  const bool succeeded = exit_code == 0;
  Gauges gauges(config.output);
  gauges.add("kognac_success", "Whether the last run succeeded.", succeeded ? 1 : 0);
  gauges.add("kognac_exit_code", "The exit code of the last run; 130 if stopped.", exit_code);
  gauges.add("kognac_last_run_timestamp_seconds", "When the last run ended.", now);
  gauges.add(kLastSuccess, "When a run last succeeded.",
             succeeded ? now : last_success_in(config.metrics));
  gauges.add("kognac_published", "Whether the last run published a generation.",
             succeeded && summary.ending == RunSummary::Ending::kPublished ? 1 : 0);
  gauges.add("kognac_duration_seconds", "How long the last run took.", summary.seconds);
  gauges.add("kognac_peak_memory_bytes", "Peak RSS of the last run.", summary.peak_memory);
  gauges.add_stage_times(summary.stages);
  if (const auto current = current_manifest(OutputFolder(config.output))) {
    gauges.add("kognac_generation", "The current generation.", current->generation);
    gauges.add("kognac_statements", "Its accepted statements.", current->statements);
    gauges.add("kognac_triples", "Its distinct triples.", current->triples);
    gauges.add("kognac_terms", "Its terms.", current->terms);
    gauges.add("kognac_rejected", "Its lines that were set aside.", current->rejected);
  }
  make_folders(fs::absolute(config.metrics).parent_path());
  commit_file(config.metrics, gauges.text());
}

}  // namespace kognac::driver
