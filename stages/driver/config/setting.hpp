#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kognac::driver {

/// A value of the config as it was written, and where.
struct Setting {
  enum class Shape { kEmpty, kText, kList, kMap };

  std::string key;     ///< "encoding.top_k"; the items of a list have the list's.
  std::string origin;  ///< "dbpedia.yaml, line 12", or "--set".
  Shape shape = Shape::kEmpty;
  std::string text;
  std::vector<Setting> children;  ///< In written order, repeated keys included.

  /// Throws `Failure::kBadConfig`: "ORIGIN: PROBLEM".
  [[noreturn]] void refuse(std::string_view problem) const;
  /// Likewise: "ORIGIN: KEY is 'TEXT'; expected WHAT".
  [[noreturn]] void expected(std::string_view what) const;
};

/// A whole config, from UTF-8 text. `name` is for messages.
Setting parse_yaml(const std::string& text, const std::string& name);

/// "key.path=value". The value is YAML if it opens a list or a map, and plain text otherwise.
Setting parse_override(const std::string& assignment);

/// `text` as a YAML scalar that reads back as it is, with no variable expanded.
std::string quote_for_config(const std::string& text);

}  // namespace kognac::driver
