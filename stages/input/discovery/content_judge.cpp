#include "input/discovery/content_judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "input/discovery/glob.hpp"
#include "input/discovery/not_data.hpp"
#include "input/discovery/text_shape.hpp"
#include "input/rdf/printable.hpp"
#include "input/rdf/unicode.hpp"
#include "storage/fail.hpp"
#include "storage/units.hpp"

namespace kognac {
namespace {

constexpr std::size_t kStraysListed = 100;
constexpr std::size_t kMostSuffixes = 1000;

// These names count only once the content is no RDF: labels.pl may be Polish, and not Perl.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kSuffixesOfNoData{{
    {"program",
     " c h cc cpp hpp cs go rs java scala kt groovy gradle clj rb pl pm php lua r rmd jl hs ts tsx"
     " jsx mjs cjs vue swift ipynb bash zsh ps1 cmd awk sed mk cmake xsl xslt xq jsp class pyc o a"
     " so dll exe wasm "},
    {"script or settings",
     " cfg conf config properties lock env iml gemspec xsd dtd rng rnc j2 jinja jinja2 mustache"
     " hbs erb liquid tpl template scss sass less map service "},
    {"documentation", " textile adoc asciidoc org rdoc wiki tex sty cls bst bs qmd xhtml shtml "},
    {"image or media",
     " bmp tif tiff webp eps ps psd ai xcf dot puml plantuml mmd drawio dia graffle woff woff2 ttf"
     " otf eot mp3 mp4 mov webm wav ogg "},
}};

constexpr std::array<std::string_view, 10> kDocumentationStems{
    "readme",    "license",    "licence",    "copying", "changelog",
    "contribut", "codeowners", "maintainer", "install", "release"};

std::optional<std::string_view> why_name_fits_no_data(std::string_view path) {
  const std::string name = lower_case(path.substr(path.rfind('/') + 1));
  for (const auto& [reason, suffixes] : kSuffixesOfNoData) {
    if (lists_word(suffixes, suffix_of(name))) return reason;
  }
  if (lists_word(" gemfile rakefile jenkinsfile procfile pipfile cname requirements.txt"
                 " package.json package-lock.json composer.json tsconfig.json ",
                 name)) {
    return "script or settings";
  }
  const auto starts = [&](std::string_view stem) { return name.starts_with(stem); };
  const bool is_prose = suffix_of(name).empty() || suffix_of(name) == "txt";
  if (starts("readme") || (is_prose && std::ranges::any_of(kDocumentationStems, starts))) {
    return "documentation";
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string_view> ContentJudge::why_skipped(const InputFile& input,
                                                          const std::string& path,
                                                          std::string_view head) {
  const TextShape shape = shape_of_text(head);
  if (shape.kind == TextShape::kNoData) return shape.name;
  const std::string suffix(suffix_of(path));
  if (shape.kind == TextShape::kOther) {
    if (const auto reason = why_name_fits_no_data(path)) return reason;
  }
  if (shape.kind == TextShape::kRdf || input.syntax != Syntax::kDetect) {
    if (data_suffixes_.size() < kMostSuffixes) data_suffixes_.insert(suffix);
    return std::nullopt;
  }

  if (++count_ <= kStraysListed) {
    listed_ += fmt::format("\n  {} ({})", printable(path), shape.name);
  }
  excluded_.insert(input.exclude.begin(), input.exclude.end());
  if (by_suffix_.size() < kMostSuffixes) {
    std::vector<std::string>& paths = by_suffix_[suffix];
    if (paths.size() < kMostSuffixes) paths.push_back(path);
  }
  return "not RDF";
}

void ContentJudge::refuse_strays() const {
  if (count_ == 0) return;
  std::set<std::string> globs = excluded_;
  for (const auto& [suffix, paths] : by_suffix_) {
    // A glob must not take data with it.
    if (!suffix.empty() && !data_suffixes_.contains(suffix) && !has_container_suffix(paths[0])) {
      globs.insert("*." + glob_for(suffix));
      continue;
    }
    for (const std::string& path : paths) {
      globs.insert((path.find('/') == std::string::npos ? "./" : "") + glob_for(path));
    }
  }
  const bool one = count_ == 1;
  fail(Failure::kBadData,
       "{} not RDF in a syntax that is read here, but may be data:{}{}\n"
       "Convert {} or download {} again; a tab-separated table of triples needs `syntax: tsv`. "
       "To leave {} out, give the input this list as `exclude`, or add:\n"
       "  --set 'parse.exclude=[\"{}\"]'",
       one ? "1 file is" : format_count(count_) + " files are", listed_,
       count_ > kStraysListed ? "\n  and " + format_count(count_ - kStraysListed) + " more" : "",
       one ? "it" : "them", one ? "it" : "them", one ? "it" : "them",
       printable(fmt::format("{}", fmt::join(globs, "\", \""))));
}

}  // namespace kognac
