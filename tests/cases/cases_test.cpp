#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <sstream>

#include "encoding_run.hpp"
#include "support/packing/packing.hpp"

namespace kognac::testing {
namespace {

// By the end of a folder's name.
const std::map<std::string, std::string> kWordsOfRefusal{
    {"colon-in-blank-label", "colon"},
    {"cut-gz", "truncated"},
    {"cut-zst", "truncated"},
    {"cut-last-line", "ends inside a statement"},
    {"cut-document", "ends inside"},
    {"folder-with-stray-text", "2 files"},
    {"html-error-page", "HTML page"},
    {"latin1", "charset"},
    {"lone-surrogate", "surrogate"},
    {"newline-escape-in-iri", "IRI"},
    {"part-without-prefixes", "p2.ttl"},
    {"short-escape", "digits"},
    {"table-undeclared", "tsv"},
    {"xml-error-page", "never mentions RDF"},
};

// Cases that are neither Turtle nor named as RDF/XML. Those with no syntax are about detection.
const std::map<std::string, std::string> kOtherSyntax{
    {"folder-with-stray-text", ""},
    {"folder-with-xml-catalog", ""},
    {"quads", "nquads"},
    {"stray-triple-quotes", "ntriples"},
    {"table", "tsv"},
    {"table-undeclared", ""},
    {"xml-error-page", ""},
};

std::vector<std::string> case_names() {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(source_folder() / "tests/cases")) {
    if (entry.is_directory()) names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  return names;
}

// The least spelling of the graph under any numbering of its few blank nodes.
std::multiset<std::string> without_labels(const std::string& text) {
  std::map<std::string, std::size_t> labels;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (word.starts_with("_:")) labels.emplace(word, labels.size());
  }
  std::string numbering(labels.size(), 'a');
  std::iota(numbering.begin(), numbering.end(), 'a');
  std::set<std::multiset<std::string>> spellings;
  do {
    std::multiset<std::string> lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
      for (const auto& [label, index] : labels) {
        for (std::size_t at = 0; (at = line.find(label + ' ')) != std::string::npos;) {
          line.replace(at, label.size(), {'?', numbering[index]});
        }
      }
      lines.insert(line);
    }
    spellings.insert(lines);
  } while (std::ranges::next_permutation(numbering).found);
  return *spellings.begin();
}

class Case : public ::testing::TestWithParam<std::string> {
 protected:
  Case() {
    const fs::path inputs = fs::exists(folder / "in") ? folder / "in" : folder;
    for (const auto& entry : fs::directory_iterator(inputs)) {
      if (entry.path().stem() != "expected" && entry.path().filename() != "settings")
        files.emplace_back(entry.path().filename(), read_file(entry));
    }
    std::ranges::sort(files);
  }

  /// The lines of one of the folder's files; none if it is absent.
  std::vector<std::string> lines_of(const std::string& name) const {
    std::vector<std::string> lines;
    std::istringstream text(fs::exists(folder / name) ? read_file(folder / name) : "");
    for (std::string line; std::getline(text, line);) lines.push_back(line);
    return lines;
  }

  void check(const Members& inputs, const std::string& settings = "") const {
    EncodingRun encoding;
    for (const auto& [name, content] : inputs) encoding.add_input(name, content);
    for (const std::string& setting : lines_of("settings")) encoding.set(setting);
    if (fs::exists(folder / "expected.error")) return check_refusal(encoding, settings);

    const Outcome outcome = encoding.run(settings, {.arguments = {"--quiet"}});
    ASSERT_EQ(outcome.exit_code, 0) << outcome;
    EXPECT_EQ(without_labels(encoding.graph()), without_labels(read_file(folder / "expected.nt")));
    for (const std::string& text : lines_of("expected.warning"))
      EXPECT_THAT(outcome.err, ::testing::HasSubstr(text));
    for (const std::string& text : lines_of("expected.reject"))
      EXPECT_THAT(encoding.rejects(), ::testing::HasSubstr(text));
  }

  void check_refusal(const EncodingRun& encoding, const std::string& settings) const {
    const auto words = std::ranges::find_if(
        kWordsOfRefusal, [](const auto& entry) { return GetParam().ends_with(entry.first); });
    ASSERT_NE(words, kWordsOfRefusal.end());
    encoding.expect_refusal({lines_of("expected.error").front(), words->second}, settings);
  }

  const fs::path folder = source_folder() / "tests/cases" / GetParam();
  Members files;
};

TEST_P(Case, InEveryContainer) {
  check(files);
  check({{"all.tar.zst", zstd(tar(files))}});
  check({{"all.zip", zip(files)}});
  Members packed = files;
  for (auto& [name, content] : packed) content = xz(bzip2(gzip(content)));
  check(packed);
}

TEST_P(Case, WithItsSyntaxSet) {
  const auto other = kOtherSyntax.find(GetParam());
  const std::string syntax = other != kOtherSyntax.end()         ? other->second
                             : GetParam().starts_with("rdfxml-") ? "rdfxml"
                                                                 : "turtle";
  check(files, syntax.empty() ? "" : "    syntax: " + syntax + "\n");
}

INSTANTIATE_TEST_SUITE_P(Cases, Case, ::testing::ValuesIn(case_names()), [](const auto& test) {
  std::string name = test.param;
  std::ranges::replace(name, '-', '_');
  std::ranges::replace(name, '.', '_');
  return name;
});

TEST(ShortEscape, CostsOnlyItsOwnLine) {
  const EncodingRun encoding;
  encoding.add_input("in.nt", read_file(source_folder() / "tests/cases/short-escape/in.nt"));
  ASSERT_EQ(encoding.run("parse: {max_rejects: 1}\n").exit_code, 0);
  EXPECT_EQ(std::ranges::count(encoding.graph(), '\n'), 2);
}

}  // namespace
}  // namespace kognac::testing
