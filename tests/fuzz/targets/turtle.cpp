// Turtle and TriG, whose reading must not depend on where it is cut or interrupted. The first byte
// picks the settings, the second the size of the chunks, and the rest is the file.

#include <array>
#include <map>
#include <utility>

#include "fuzz/targets/targets.hpp"
#include "input/input_reader.hpp"
#include "input/rdf/term.hpp"

namespace kognac::fuzz {
namespace {

struct TurtleBatch {
  InputRange range;
  std::string statements;
  std::string rejects;
};

/// By where they begin.
using TurtleBatches = std::map<std::uint64_t, TurtleBatch>;

/// Reads what `batches` lacks. Returns the error, if there is one.
std::string read_turtle(const InputFile& file, bool strict, std::size_t batch_text,
                        TurtleBatches& batches) try {
  Budget budget = Budget::divide(Budget::kLeastMemory, 1);
  budget.batch_text = batch_text;
  ReadContext context({.strict = strict}, budget);
  std::vector<InputRange> done;
  for (const auto& [begin, batch] : batches) done.push_back(batch.range);
  InputReader reader(file, context, done);
  for (Batch batch; reader.next(batch);) {
    TurtleBatch& read = batches[batch.range.begin] = {batch.range};
    for (const auto& [subject, predicate, object] : batch.statements) {
      for (const std::string_view term : {subject, predicate, object}) {
        require(canonical_term(term) == term, "terms are canonical");
        read.statements.append(term) += '\n';
      }
    }
    for (const Reject& reject : batch.rejects) {
      read.rejects += std::to_string(reject.line) + ':' + std::to_string(reject.column) +
                      reject.reason + reject.text + '\n';
    }
  }
  return {};
} catch (const Error& error) {
  // The text may happen to be a container that is empty, or too large for the memory.
  if (error.failure() == Failure::kInternal || error.failure() == Failure::kIo) throw;
  return error.what();
}

TurtleBatch joined(const TurtleBatches& batches) {
  TurtleBatch all;
  for (const auto& [begin, batch] : batches) {
    require(begin == std::exchange(all.range.end, batch.range.end), "ranges tile the input");
    all.statements += batch.statements;
    all.rejects += batch.rejects;
  }
  return all;
}

bool run_turtle(std::string_view input) {
  if (input.size() < 2) return false;
  const auto choice = static_cast<unsigned char>(input[0]);
  const std::size_t chunk = 16 + 2 * std::size_t{static_cast<unsigned char>(input[1])};
  constexpr std::array kSyntaxes{Syntax::kTrig, Syntax::kTurtle, Syntax::kDetect, Syntax::kTrig};
  const InputFile file{scratch_file("graph", input.substr(2)), "graph", kSyntaxes[choice % 4],
                       (choice & 8U) != 0 ? "http://a/b/c" : ""};
  const bool strict = (choice & 4U) != 0;

  TurtleBatches whole;
  const std::string error = read_turtle(file, strict, 64 * kKiB, whole);
  TurtleBatches cut;
  require(read_turtle(file, strict, chunk, cut) == error, "cuts change no error");
  if (!error.empty()) return false;

  const TurtleBatch expected = joined(whole);
  const auto is_as_expected = [&] {
    const TurtleBatch all = joined(cut);
    return all.statements == expected.statements && all.rejects == expected.rejects;
  };
  require(is_as_expected(), "cuts change nothing");
  std::size_t number = choice >> 4U;
  std::erase_if(cut, [&](const auto&) { return ++number % 3 == 0; });
  require(read_turtle(file, strict, chunk + 29, cut).empty() && is_as_expected(),
          "an interruption changes nothing");
  return true;
}

std::vector<std::string> turtle_seeds() {
  return {
      "00@prefix : <e:> .\n:s a [ :p ( 1 2.5e3 true '''x .\n:s :p :o .\n''' () ) ] .\n[] :p 'a'@EN "
      ".\n",
      "8 BASE <../d/> PREFIX p: <#>\np:g { <d> p:e\\- \"1\"^^p:t , _:b1 ; a <> .\n[ a [] ] .\n}\n",
      "4\1VERSION '1.2' PREFIX : <e:>\n<< [] :p <<( :a :b 1 )>> ~ :r >> :q :o ~ {| :x :y |} .\r\n",
      "2\1<s> <p> <o> .\n@prefix : <e:> .\n:s :p :o :x ; # .\n :q '\\a' .\n@prefix : <f:> .\n"
      ":s :p '\\u00e9\\a', :a–b .\rGRAPH [] { :s :p }\n"};
}

}  // namespace

Target turtle_target() { return {"turtle", run_turtle, turtle_seeds}; }

}  // namespace kognac::fuzz
