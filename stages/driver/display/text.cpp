#include "driver/display/text.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "driver/display/console.hpp"
#include "driver/display/summary.hpp"
#include "driver/pipeline/publish.hpp"
#include "input/rdf/printable.hpp"

namespace kognac::cli {
namespace {

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool locale_is_utf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string_view locale = variable(name);
    if (!locale.empty()) return locale.ends_with("UTF-8") || locale.ends_with("utf8");
  }
  return false;
}

std::size_t terminal_columns() {
  constexpr std::size_t kUsualColumns = 80;
  winsize size{};
  const bool known = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : kUsualColumns;
}

std::string_view activity_of(Stage stage) {
  switch (stage) {
    case Stage::kScan:
      return "reading the inputs";
    case Stage::kTopk:
      return "finding the most frequent terms";
    case Stage::kTaxonomy:
      return "ordering the classes";
    case Stage::kAnnotate:
      return "finding the class of each term";
    case Stage::kSort:
      return "sorting the terms";
    case Stage::kAssign:
      return "giving each term its ID";
    case Stage::kRewrite:
      return "writing the triples as IDs";
    case Stage::kPublish:
      break;
  }
  return "assembling and verifying the result";
}

class BarDisplay final : public Display {
 public:
  ~BarDisplay() override { erase(); }

  void progress(const Reading& reading) override {
    meter_.take(reading);
    print_message(fmt::format("\r{}\x1b[K", meter_.bar(terminal_columns(), locale_is_utf8())));
    drawn_ = true;
  }
  void notice(const std::string& text) override {
    erase();
    print_notice(text);
  }

  void warning(const std::string& message) override {
    erase();
    Display::warning(message);
  }
  void summary(const RunSummary& summary) override {
    erase();
    print_message(summary_text(summary));
  }

 private:
  void erase() {
    if (drawn_) print_message("\r\x1b[K");
    drawn_ = false;
  }

  Meter meter_;
  bool drawn_ = false;
};

class LineDisplay final : public Display {
 public:
  // Only the first stage gives its reason, which is why the run has work to do. Those of the later
  // stages would mostly repeat it, and read like complaints.
  void started(Stage stage, const std::string& why) override {
    log(fmt::format("{}: {}{}", kognac::name_of(stage), activity_of(stage),
                    explained_ || why.empty() ? "" : ", because " + why));
    explained_ = true;
    next_line_ = kFirstLineSeconds;
  }
  void progress(const Reading& reading) override {
    meter_.take(reading);
    if (reading.seconds < next_line_) return;
    log(meter_.line());
    next_line_ = reading.seconds + std::min(reading.seconds, kLongestPauseSeconds);
  }
  void notice(const std::string& text) override { log(text); }
  void warning(const std::string& message) override { log("warning: " + message); }
  void summary(const RunSummary& summary) override { print_message(summary_text(summary)); }

 private:
  static constexpr double kFirstLineSeconds = 10;
  static constexpr double kLongestPauseSeconds = 300;

  static void log(const std::string& text) {
    print_message(fmt::format("{} {}\n", driver::timestamp(), printable(text)));
  }

  Meter meter_;
  double next_line_ = kFirstLineSeconds;
  bool explained_ = false;
};

}  // namespace

bool on_terminal() { return ::isatty(STDERR_FILENO) == 1 && variable("TERM") != "dumb"; }

std::unique_ptr<Display> make_bar_display() { return std::make_unique<BarDisplay>(); }

std::unique_ptr<Display> make_line_display() { return std::make_unique<LineDisplay>(); }

}  // namespace kognac::cli
