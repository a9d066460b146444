#include "driver/config/setting.hpp"

#include <yaml-cpp/yaml.h>

#include <functional>
#include <utility>

#include "driver/config/yaml_check.hpp"
#include "input/charset/charset.hpp"
#include "storage/fail.hpp"

namespace kognac::driver {
namespace {

// Aliases can make a short text endless.
constexpr unsigned kDeepestSetting = 6;

using OriginOf = std::function<std::string(const YAML::Mark&)>;

class YamlWalk {
 public:
  explicit YamlWalk(OriginOf origin_of) : origin_of_(std::move(origin_of)) {}

  Setting convert(const YAML::Node& node, const std::string& key, const YAML::Mark& mark,
                  unsigned depth = 0) {
    Setting setting{.key = key, .origin = origin_of_(mark)};
    if (depth > kDeepestSetting || ++count_ > kMostConfigValues) {
      setting.refuse("this holds more, or nests deeper, than any config does");
    }
    if (node.IsScalar()) {
      setting.shape = Setting::Shape::kText;
      setting.text = node.Scalar();
      if (!is_utf8(setting.text)) setting.refuse("this is not UTF-8; save the config as UTF-8");
    } else if (node.IsSequence()) {
      setting.shape = Setting::Shape::kList;
      for (const YAML::Node& item : node) {
        setting.children.push_back(
            convert(item, key, item.IsNull() ? mark : item.Mark(), depth + 1));
      }
    } else if (node.IsMap()) {
      setting.shape = Setting::Shape::kMap;
      for (const auto& member : node) {
        const std::string path = (key.empty() ? key : key + ".") + member.first.Scalar();
        setting.children.push_back(convert(member.second, path, member.first.Mark(), depth + 1));
      }
    }
    return setting;
  }

 private:
  OriginOf origin_of_;
  std::size_t count_ = 0;
};

std::string_view line_at(std::string_view text, int number) {
  for (; number > 0 && text.find('\n') != std::string_view::npos; --number) {
    text.remove_prefix(text.find('\n') + 1);
  }
  return text.substr(0, text.find('\n'));
}

std::string_view yaml_advice(std::string_view text, std::string_view line) {
  if (line.starts_with("```")) return "; remove the Markdown fence";
  // The parser stumbles only on a later line.
  if (text.find(":\u00A0") != std::string_view::npos)
    return "; a no-break space follows a colon, where a plain one must";
  if (line.find('\t') != std::string_view::npos) return "; indent with spaces, not tabs";
  if (line.find_first_of("*$%") != std::string_view::npos) {
    return "; quote a value that starts with * or %, or that has ${...} within [ ]";
  }
  return "";
}

Setting parse_document(const std::string& text, const std::string& key, const OriginOf& origin_of) {
  try {
    check_yaml(text, origin_of(YAML::Mark::null_mark()));
    std::vector<YAML::Node> documents = YAML::LoadAll(text);
    std::erase_if(documents, [](const YAML::Node& document) { return document.IsNull(); });
    if (documents.empty()) return {.key = key, .origin = origin_of({})};
    if (documents.size() > 1) {
      fail(Failure::kBadConfig, "{}: a second YAML document starts here; a config has only one",
           origin_of(documents[1].Mark()));
    }
    return YamlWalk(origin_of).convert(documents[0], key, documents[0].Mark());
  } catch (const YAML::Exception& problem) {
    fail(Failure::kBadConfig, "{}: not valid YAML: {}{}", origin_of(problem.mark), problem.msg,
         yaml_advice(text, line_at(text, problem.mark.line)));
  }
}

// yaml-cpp does not take a bare CR for a line end.
std::string with_line_feeds(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
  return text;
}

}  // namespace

void Setting::refuse(std::string_view problem) const {
  fail(Failure::kBadConfig, "{}: {}", origin, problem);
}

void Setting::expected(std::string_view what) const {
  constexpr std::size_t kLongestShown = 200;
  std::string found = fmt::format("'{}'", text.substr(0, kLongestShown));
  if (shape == Shape::kEmpty) found = "empty";
  if (shape == Shape::kList) found = children.empty() ? "an empty list" : "a list";
  if (shape == Shape::kMap) found = "a map";
  refuse(fmt::format("{} is {}; expected {}", key.empty() ? "the config" : key, found, what));
}

Setting parse_yaml(const std::string& text, const std::string& name) {
  return parse_document(with_line_feeds(text), "", [&](const YAML::Mark& mark) {
    return mark.is_null() ? name : fmt::format("{}, line {}", name, mark.line + 1);
  });
}

Setting parse_override(const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == 0 || equals == std::string::npos) {
    fail(Failure::kUsage, "--set {}: expected key=value, as in encoding.top_k=100", assignment);
  }
  const std::string key = assignment.substr(0, equals);
  const std::string value = assignment.substr(equals + 1);
  if (value.starts_with('[') || value.starts_with('{')) {
    return parse_document(value, key, [](const YAML::Mark&) { return "--set"; });
  }
  return {key, "--set", value.empty() ? Setting::Shape::kEmpty : Setting::Shape::kText, value};
}

std::string quote_for_config(const std::string& text) {
  std::string literal = text.starts_with('~') ? "./" + text : text;
  for (std::size_t at = 0; (at = literal.find("${", at)) != std::string::npos; at += 3) {
    literal.insert(at, 1, '$');
  }
  YAML::Emitter emitter;
  emitter << literal;
  return emitter.c_str();
}

}  // namespace kognac::driver
