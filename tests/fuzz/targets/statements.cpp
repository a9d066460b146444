// Detection and every syntax. The first byte picks the settings, the rest is the file.

#include <array>

#include "fuzz/targets/targets.hpp"
#include "input/input_reader.hpp"
#include "input/rdf/term.hpp"
#include "storage/files/file.hpp"
#include "support/files.hpp"

namespace kognac::fuzz {
namespace {

constexpr std::array kFuzzedSyntaxes{Syntax::kDetect, Syntax::kNTriples, Syntax::kNQuads,
                                     Syntax::kTsv};

// The terms, and the rejects' places, in order.
std::string read_in_batches(const InputFile& file, const ParseSettings& settings,
                            std::size_t batch_text) {
  Budget budget = Budget::divide(Budget::kLeastMemory, 1);
  budget.batch_text = batch_text;
  ReadContext context(settings, budget);
  InputReader reader(file, context);
  std::string terms;
  std::string rejects;
  std::uint64_t position = 0;
  for (Batch batch; reader.next(batch); position = batch.range.end) {
    require(batch.range.begin == position, "ranges tile the input");
    for (const auto& [subject, predicate, object] : batch.statements) {
      for (const std::string_view term : {subject, predicate, object}) {
        require(canonical_term(term) == term, "terms are canonical");
        terms.append(term) += '\n';
      }
    }
    for (const Reject& reject : batch.rejects) {
      rejects += std::to_string(reject.line) + ':' + std::to_string(reject.column) + reject.reason;
    }
  }
  reader.finish();
  return terms + rejects;
}

bool run_statements(std::string_view input) {
  if (input.empty()) return false;
  const auto choice = static_cast<unsigned char>(input[0]);
  const InputFile file{scratch_file("graph", input.substr(1)), "graph",
                       kFuzzedSyntaxes[choice % 4]};
  const ParseSettings settings{.strict = (choice & 4U) != 0,
                               .shared_blank_nodes = (choice & 8U) != 0};
  std::string read;
  if (!accepts([&] { read = read_in_batches(file, settings, 16 * kKiB); })) return false;
  require(read_in_batches(file, settings, 256) == read, "the size of batches changes nothing");
  return true;
}

std::vector<std::string> statement_seeds() {
  std::vector<std::string> seeds{
      "6_:a <urn:p> <<( _:b <urn:p> <<( <urn:s> <urn:p> \"a\"@AR--rtl )>> )>> _:g . # c\r",
      "0<urn:s> <urn:p> <urn:o> .\n@prefix : <urn:> .\n:s a [ :p ( 1 2.5e3 true '''x''' ) ] .",
      "3/m/0a\t<urn:p>\t\"a\"@EN\r\n_:b\tp q\t\"a\" b\n"};
  const fs::path cases = testing::source_folder() / "tests/cases";
  for (const auto& entry : fs::recursive_directory_iterator(cases)) {
    const fs::path& path = entry.path();
    if (path.stem() == "in" && entry.is_regular_file() &&
        fs::exists(path.parent_path() / "expected.nt") &&
        !fs::exists(path.parent_path() / "settings")) {
      seeds.push_back('0' + read_file(path));
    }
  }
  return seeds;
}

}  // namespace

Target statements_target() { return {"statements", run_statements, statement_seeds}; }

}  // namespace kognac::fuzz
