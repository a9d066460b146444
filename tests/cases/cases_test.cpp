#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <sstream>

#include "encoding_run.hpp"
#include "packing/packing.hpp"

namespace kognac::testing {
namespace {

// By the end of a folder's name.
const std::map<std::string, std::string> kWordsOfRefusal{
    {"cut-gz", "truncated"},
    {"cut-zst", "truncated"},
    {"cut-last-line", "ends inside a statement"},
    {"cut-document", "ends inside"},
    {"html-error-page", "HTML page"},
    {"latin1", "charset"},
    {"lone-surrogate", "surrogate"},
    {"newline-escape-in-iri", "IRI"},
    {"short-escape", "digits"},
};

// Tolerant reading takes these from N-Triples and N-Quads alone.
const std::set<std::string> kNotTurtle{"quads"};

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
    for (const auto& entry : fs::directory_iterator(folder)) {
      if (entry.path().stem() != "expected")
        files.emplace_back(entry.path().filename(), read_file(entry));
    }
  }

  void check(const Members& inputs, const std::string& settings = "") const {
    const EncodingRun encoding;
    for (const auto& [name, content] : inputs) encoding.add_input(name, content);
    if (fs::exists(folder / "expected.nt")) {
      const Outcome outcome = encoding.run(settings);
      ASSERT_EQ(outcome.exit_code, 0) << outcome;
      EXPECT_EQ(without_labels(encoding.graph()),
                without_labels(read_file(folder / "expected.nt")));
      return;
    }
    const auto words = std::ranges::find_if(
        kWordsOfRefusal, [](const auto& entry) { return GetParam().ends_with(entry.first); });
    ASSERT_NE(words, kWordsOfRefusal.end());
    const std::string expected = read_file(folder / "expected.error");
    encoding.expect_refusal({expected.substr(0, expected.find('\n')), words->second}, settings);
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
  const bool is_xml = files.front().first.ends_with(".rdf");
  check(files, is_xml                            ? "    syntax: rdfxml\n"
               : kNotTurtle.contains(GetParam()) ? "    syntax: nquads\n"
                                                 : "    syntax: turtle\n");
}

INSTANTIATE_TEST_SUITE_P(Cases, Case, ::testing::ValuesIn(case_names()), [](const auto& test) {
  std::string name = test.param;
  std::ranges::replace(name, '-', '_');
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
