#pragma once

#include <memory>
#include <string>
#include <string_view>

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

  virtual void started(std::string_view /*task*/, const std::string& /*why*/) {}
  virtual void progress(const Reading& /*reading*/) {}
  virtual void finished(const StageReport& /*report*/) {}
  virtual void warning(const std::string& message);
  virtual void summary(const RunSummary& /*summary*/) {}
};

/// `style` is "bar", "lines", "json", "none", or "auto" for a bar on a terminal and lines
/// elsewhere.
std::unique_ptr<Display> make_display(std::string_view style);

/// Whether standard error can show a bar.
bool on_terminal();

Reading reading_of(const RunProgress& progress);

}  // namespace kognac::cli
