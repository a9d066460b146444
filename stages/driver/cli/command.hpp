#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kognac::cli {

struct Parameter {
  enum class Times { kAtMostOnce, kOnce, kAny, kAtLeastOnce };

  std::string name;   ///< "CONFIG" for an operand, "--set" for an option.
  std::string value;  ///< What an option takes, as "KEY=VALUE"; empty for a flag or an operand.
  std::string help;
  Times times = Times::kAtMostOnce;
  std::vector<std::string> choices;
  std::string short_name;

  bool is_option() const { return name.starts_with('-'); }
  bool is_required() const { return times == Times::kOnce || times == Times::kAtLeastOnce; }
  bool repeats() const { return times == Times::kAny || times == Times::kAtLeastOnce; }
};

/// What the command line gave each parameter, by its name.
class Arguments {
 public:
  void set(const std::string& name, std::vector<std::string> values) {
    values_[name] = std::move(values);
  }

  bool has(const std::string& name) const { return values_.contains(name); }

  std::vector<std::string> all(const std::string& name) const {
    return has(name) ? values_.at(name) : std::vector<std::string>();
  }

  std::string one(const std::string& name, const std::string& otherwise = "") const {
    return has(name) ? values_.at(name).back() : otherwise;
  }

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

/// A word that an option takes, and what it means.
struct Definition {
  std::string word;
  std::string meaning;
};

/// The parser, `--help`, the man page and the completion are all made from this.
struct Command {
  std::string name;
  std::string summary;                  ///< One line.
  std::string details;                  ///< One paragraph, or none.
  std::vector<Definition> definitions;  ///< Listed after the details.
  std::vector<Parameter> parameters;
  std::vector<std::string> examples;  ///< Whole command lines.
  int (*run)(const Arguments&);       ///< Returns the exit code.
};

using Commands = std::span<const Command>;

}  // namespace kognac::cli
