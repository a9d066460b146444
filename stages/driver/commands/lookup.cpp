#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "driver/commands/commands.hpp"
#include "driver/commands/line_reader.hpp"
#include "driver/commands/reading.hpp"
#include "driver/config/values.hpp"
#include "driver/display/console.hpp"
#include "input/charset/charset.hpp"
#include "input/rdf/term.hpp"
#include "result/live_terms.hpp"
#include "result/term_batch.hpp"
#include "storage/fail.hpp"

namespace kognac::cli {
namespace {

constexpr int kAbsent = 1;

class Answers {
 public:
  Answers(const Result& result, bool with_status) {
    if (with_status) live_.emplace(result.files());
  }

  void found(Id id, std::string_view term) {
    lines_.append(std::to_string(id)).append(1, '\t').append(term);
    lines_.append(!live_ ? "\n" : live_->contains(id) ? "\tlive\n" : "\tretired\n");
    if (lines_.size() >= kBuffer) flush();
  }

  void absent(std::string_view query) {
    flush();
    print_notice(fmt::format("not found: {}{}", query,
                             is_utf8(query) ? "" : " (this is not UTF-8; convert it first)"));
    exit_code_ = kAbsent;
  }

  void flush() {
    if (!lines_.empty()) print_data(lines_);
    lines_.clear();
  }

  int exit_code() const { return exit_code_; }

 private:
  static constexpr std::size_t kBuffer = 64 * kKiB;

  std::optional<LiveTerms> live_;
  std::string lines_;
  int exit_code_ = 0;
};

class TermLookup {
 public:
  TermLookup(Result result, const Budget& /*budget*/, Answers& answers)
      : result_(std::move(result)), answers_(answers) {}

  void ask(std::string_view query, Failure /*if_malformed*/) {
    const std::optional<std::string> term = canonical_term(query);
    const std::optional<Id> id = term ? result_.files().id_of(*term) : std::nullopt;
    if (!id) return answers_.absent(query);
    answers_.found(*id, *term);
  }

  int answer_all() {
    answers_.flush();
    return answers_.exit_code();
  }

 private:
  Result result_;
  Answers& answers_;
};

/// Gathers IDs, since reading the files forwards for many is faster than finding each in a cache.
class IdLookup {
 public:
  IdLookup(const Result& result, const Budget& budget, Answers& answers)
      : known_(result.files().id_range),
        terms_(result.files(), kBatchIds,
               std::max(budget.usable / 4, 3 * result.files().manifest.longest_term)),
        answers_(answers) {}

  void ask(std::string_view query, Failure if_malformed) {
    const std::optional<Id> id = driver::parse_count(query);
    if (id && *id >= known_.begin && *id < known_.end) {
      ids_.push_back(*id);
      if (ids_.size() == kBatchIds) answer_gathered();
      return;
    }
    if (query.find_first_not_of("0123456789") != std::string_view::npos) {
      answer_all();
      fail(if_malformed, "'{}' is not an ID; leave out --id to look up a term", query);
    }
    answer_gathered();
    answers_.absent(query);
  }

  int answer_all() {
    answer_gathered();
    answers_.flush();
    return answers_.exit_code();
  }

 private:
  static constexpr std::size_t kBatchIds = 1U << 18U;

  void answer_gathered() {
    std::vector<TermBatch::Slot> slots(ids_.size());
    const auto request = [&](std::size_t begin, std::size_t end) {
      for (std::size_t row = begin; row < end; ++row) slots[row] = terms_.request(ids_[row]);
    };
    terms_.process(ids_.size(), request, [&](std::size_t begin, std::size_t end) {
      for (std::size_t row = begin; row < end; ++row)
        answers_.found(ids_[row], terms_.term(slots[row]));
    });
    ids_.clear();
  }

  IdRange known_;
  TermBatch terms_;
  std::vector<Id> ids_;
  Answers& answers_;
};

template <class Lookup>
int look_up(const Arguments& arguments) {
  const Budget budget = budget_for(open_for_streaming(arguments.one("RESULT")), arguments);
  const std::size_t cache = arguments.has("--id") ? kMiB : budget.usable / 2;
  const Result result = Result::open(arguments.one("RESULT"), cache);
  const bool with_status = arguments.has("--status");
  if (with_status) budget.sole_share(3 * LiveTerms::memory_for(result.files()), 0, "--status");
  Answers answers(result, with_status);
  Lookup lookup(result, budget, answers);
  for (const std::string& query : arguments.all("TERM")) lookup.ask(query, Failure::kUsage);
  if (!arguments.has("TERM")) {
    read_standard_input(
        2 * budget.longest_term,
        [&](std::string_view query) { lookup.ask(query, Failure::kBadData); },
        [&] { lookup.answer_all(); });
  }
  return lookup.answer_all();
}

int lookup_main(const Arguments& arguments) {
  return arguments.has("--id") ? look_up<IdLookup>(arguments) : look_up<TermLookup>(arguments);
}

}  // namespace

Command lookup_command() {
  return {
      .name = "lookup",
      .summary = "Find the IDs of terms, or the terms of IDs.",
      .details = "Prints a line of ID, tab and term for each. Exits 1 if one is absent.",
      .parameters = {result_operand(),
                     {"TERM", "",
                      "In any valid N-Triples spelling, or a bare IRI. With none, they are "
                      "read from standard input, one a line.",
                      Parameter::Times::kAny},
                     {"--id", "", "Look up IDs instead of terms."},
                     {"--status", "",
                      "Add a column: live, or retired for a term that only stable IDs still keep."},
                     memory_option()},
      .examples = {"kognac-stage lookup out http://dbpedia.org/resource/Berlin '\"Berlin\"@de'",
                   "kognac-stage lookup out --id 0 1 2",
                   "cut -f1 triples.tsv | kognac-stage lookup out --id"},
      .run = lookup_main};
}

}  // namespace kognac::cli
