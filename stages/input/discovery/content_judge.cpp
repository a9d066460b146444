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
constexpr std::size_t kMostGlobs = 4000;

// These names count only once the content is no RDF: labels.pl may be Polish, and not Perl.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kSuffixesOfNoData{{
    {"program",
     " c h cc cpp hpp cs go rs java scala kt groovy gradle clj rb pl pm php lua r rmd jl hs ts tsx"
     " jsx mjs cjs vue swift ipynb bash zsh ps1 cmd awk sed mk cmake xsl xslt xq jsp class pyc o a"
     " so dll exe wasm "},
    {"script or settings",
     " csproj nuspec sln cfg conf config properties lock env iml gemspec xsd rng rnc j2 jinja "
     "jinja2 mustache"
     " hbs erb liquid tpl template scss sass less map service "},
    {"documentation", " textile adoc asciidoc org rdoc wiki tex sty cls bst bs qmd xhtml shtml "},
    {"image or media",
     " bmp tif tiff webp eps ps psd ai xcf dot puml plantuml mmd drawio dia graffle woff woff2 ttf"
     " otf eot mp3 mp4 mov webm wav ogg "},
}};

constexpr std::array<std::string_view, 11> kDocumentationStems{
    "readme",     "license",    "licence", "copying", "changelog", "contribut",
    "codeowners", "maintainer", "install", "release", "dco"};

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

// For the files that end as this one does: anywhere, and in its folder.
std::array<std::string, 2> wider_globs(std::string_view path) {
  // "*.gz" would match RDF too.
  if (suffix_of(path).empty() || has_container_suffix(path)) return {};
  const std::string anywhere = "*." + glob_for(suffix_of(path));
  const std::string_view folder = path.substr(0, path.rfind('/') + 1);
  return {anywhere, (folder.empty() ? "./" : glob_for(folder)) + anywhere};
}

}  // namespace

std::optional<std::string_view> ContentJudge::why_skipped(const InputFile& input,
                                                          const std::string& path,
                                                          std::string_view head) {
  const TextShape shape = shape_of_text(head);
  if (shape.kind == TextShape::kNoData) return shape.name;
  if (shape.kind == TextShape::kOther) {
    if (const auto reason = why_name_fits_no_data(path)) return reason;
  }
  const std::array globs = wider_globs(path);
  if (shape.kind == TextShape::kRdf || input.syntax != Syntax::kDetect) {
    if (matching_data_.size() < kMostGlobs) matching_data_.insert(globs.begin(), globs.end());
    return std::nullopt;
  }

  if (++count_ <= kStraysListed) {
    listed_ += fmt::format("\n  {} ({})", printable(path), shape.name);
  }
  excluded_.insert(input.exclude.begin(), input.exclude.end());
  const bool is_first_of_kind = by_globs_.size() < kMostGlobs && !by_globs_.contains(globs);
  if (is_first_of_kind || count_ < kMostGlobs) by_globs_[globs].push_back(path);
  return "not RDF";
}

void ContentJudge::refuse_strays() const {
  if (count_ == 0) return;
  std::set<std::string> globs = excluded_;
  for (const auto& [wider, paths] : by_globs_) {
    const auto* const widest = std::ranges::find_if(wider, [this](const std::string& glob) {
      return !glob.empty() && matching_data_.size() < kMostGlobs && !matching_data_.contains(glob);
    });
    if (widest != wider.end()) {
      globs.insert(*widest);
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
       "To leave {} out, give the input this list as `exclude`; or, if it has none, add:\n"
       "  --set 'parse.exclude=[\"{}\"]'",
       one ? "1 file is" : format_count(count_) + " files are", listed_,
       count_ > kStraysListed ? "\n  and " + format_count(count_ - kStraysListed) + " more" : "",
       one ? "it" : "them", one ? "it" : "them", one ? "it" : "them",
       printable(fmt::format("{}", fmt::join(globs, "\", \""))));
}

}  // namespace kognac
