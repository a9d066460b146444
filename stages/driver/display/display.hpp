#pragma once

#include <memory>
#include <string>

#include "driver/display/console.hpp"
#include "driver/display/meter.hpp"
#include "kognac/pipeline.hpp"

namespace kognac::cli {

/// Shows work on standard error. This base is the quiet one: it shows only warnings.
class Display {
 public:
  Display() = default;
  Display(const Display&) = delete;
  Display& operator=(const Display&) = delete;
  virtual ~Display() = default;

  virtual void started(Stage /*stage*/, const std::string& /*why*/) {}
  virtual void progress(const Reading& /*reading*/) {}
  virtual void finished(const StageReport& /*report*/) {}
  /// What a cluster says of the job.
  virtual void notice(const std::string& /*text*/) {}
  virtual void warning(const std::string& message) { print_warning(message); }
  virtual void summary(const RunSummary& /*summary*/) {}
};

}  // namespace kognac::cli
