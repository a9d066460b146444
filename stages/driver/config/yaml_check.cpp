#include "driver/config/yaml_check.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "storage/fail.hpp"
#include "storage/units.hpp"

namespace kognac::driver {
namespace {

void check_size(std::size_t values, const std::string& name) {
  if (values <= kMostConfigValues) return;
  fail(Failure::kBadConfig,
       "{} has more than the {} keys and values that a config may have; name a folder or a glob in "
       "place of its files",
       name, format_count(kMostConfigValues));
}

// `text` starts at an opening quote.
std::size_t closing_quote(std::string_view text) {
  const char quote = text.front();
  for (std::size_t at = 1; at < text.size(); ++at) {
    const bool escapes = quote == '"' ? text[at] == '\\' : text.substr(at).starts_with("''");
    if (escapes) {
      ++at;
    } else if (text[at] == quote) {
      return at;
    }
  }
  return std::string_view::npos;
}

// A long value may be folded over several lines, but then none of them looks like a setting.
bool swallows_settings(std::string_view quoted) {
  for (std::size_t end = quoted.find('\n'); end != std::string_view::npos;
       end = quoted.find('\n')) {
    quoted.remove_prefix(std::min(quoted.find_first_not_of(" \t", end + 1), quoted.size()));
    const std::string_view word = quoted.substr(0, quoted.find_first_of(" \t\r\n"));
    if (word == "-" || word.ends_with(':') || word.starts_with('#')) return true;
  }
  return false;
}

class YamlCheck final : public YAML::EventHandler {
 public:
  YamlCheck(std::string_view text, const std::string& name) : text_(text), name_(name) {}

 private:
  using Mark = const YAML::Mark&;
  using Text = const std::string&;

  // At a comma outside brackets, yaml-cpp starts empty documents for ever.
  void OnDocumentStart(Mark mark) override {
    if (std::exchange(last_start_, mark.pos) == mark.pos) {
      throw YAML::ParserException(mark, "a stray character, such as a comma outside brackets");
    }
  }

  // yaml-cpp lets the end of the file close a quote.
  void OnScalar(Mark mark, Text, YAML::anchor_t, Text) override {
    count();
    std::string_view rest = text_.substr(std::min<std::size_t>(mark.pos, text_.size()));
    while (rest.starts_with('&') || rest.starts_with('!')) {
      rest.remove_prefix(
          std::min(rest.find_first_not_of(" \t\r\n", rest.find_first_of(" \t\r\n")), rest.size()));
    }
    if (!rest.starts_with('"') && !rest.starts_with('\'')) return;
    const std::size_t end = closing_quote(rest);
    if (end == std::string_view::npos || swallows_settings(rest.substr(0, end))) {
      throw YAML::ParserException(mark,
                                  "the quote that opens here is not closed on its line; close it");
    }
  }

  void OnDocumentEnd() override {}
  void OnNull(Mark, YAML::anchor_t) override { count(); }
  void OnAlias(Mark, YAML::anchor_t) override { count(); }
  void OnSequenceStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override { count(); }
  void OnSequenceEnd() override {}
  void OnMapStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override { count(); }
  void OnMapEnd() override {}

  void count() { check_size(++values_, name_); }

  std::string_view text_;
  const std::string& name_;
  int last_start_ = -1;
  std::size_t values_ = 0;
};

}  // namespace

void check_yaml(const std::string& text, const std::string& name) {
  // The scanner holds a whole list in brackets before it reports the first item.
  check_size(std::ranges::count_if(text, [](char c) { return c == ',' || c == '[' || c == '{'; }),
             name);

  std::istringstream stream(text);
  YamlCheck check(text, name);
  for (YAML::Parser parser(stream); parser.HandleNextDocument(check);) {
  }
}

}  // namespace kognac::driver
