#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "driver/commands/answers.hpp"
#include "driver/commands/commands.hpp"
#include "driver/commands/line_reader.hpp"
#include "driver/commands/reading.hpp"
#include "driver/config/values.hpp"
#include "driver/display/console.hpp"
#include "input/rdf/term.hpp"
#include "result/live_terms.hpp"
#include "result/query/prefixes.hpp"
#include "result/term_rows.hpp"
#include "storage/fail.hpp"

namespace kognac::cli {
namespace {

/// Prints what was found, in the order of the questions, and remembers if anything was not.
class Answers {
 public:
  Answers(const Result& result, bool with_status) : result_(result) {
    if (with_status) live_.emplace(result.files());
  }

  void found(Id id, std::string_view term) {
    lines_.add(id).add("\t").add(term).add(!live_                ? "\n"
                                           : live_->contains(id) ? "\tlive\n"
                                                                 : "\tretired\n");
  }

  void absent(std::string_view query) {
    flush();
    print_notice(fmt::format("not found: {}", query));
    ++absent_;
  }

  /// Advice takes a dozen look-ups, and nobody reads it for a long list.
  void absent_term(std::string_view query) {
    constexpr std::uint64_t kMostAdvised = 1000;
    if (absent_ >= kMostAdvised) return absent(query);
    flush();
    report_absent(result_, query);
    ++absent_;
  }

  void flush() { lines_.flush(); }
  int exit_code() const { return absent_ > 0 ? kAbsent : 0; }

 private:
  const Result& result_;
  std::optional<LiveTerms> live_;
  Lines lines_;
  std::uint64_t absent_ = 0;
};

/// Asks about each operand, or else each line of standard input. `catch_up` answers all so far.
template <class Ask, class CatchUp>
void ask_all(const Arguments& arguments, const Budget& budget, Ask ask, CatchUp catch_up) {
  for (const std::string& query : arguments.all("TERM")) ask(query);
  if (!arguments.has("TERM")) read_standard_input(2 * budget.longest_term, ask, catch_up);
  catch_up();
}

void look_up_terms(const Result& result, const Arguments& arguments, const Budget& budget,
                   Answers& answers) {
  const bool expands = arguments.has("--expand");
  const auto ask = [&](std::string_view query) {
    const std::optional<std::string> term = canonical_term(query);
    std::optional<Id> id = term ? result.files().id_of(*term) : std::nullopt;
    if (id) return answers.found(*id, *term);
    if (expands) id = result.resolve(query);
    id ? answers.found(*id, result.term(*id)) : answers.absent_term(query);
  };
  ask_all(arguments, budget, ask, [&] { answers.flush(); });
}

void look_up_ids(const Result& result, const Arguments& arguments, const Budget& budget,
                 Answers& answers) {
  const IdRange known = result.files().id_range;
  TermRows<1> rows(result.files(), budget.usable / 2,
                   [&](const auto& ids, const auto& terms) { answers.found(ids[0], terms[0]); });
  const auto catch_up = [&] {
    rows.flush();
    answers.flush();
  };
  const auto ask = [&](std::string_view query) {
    const std::optional<Id> id = driver::parse_count(query);
    if (id && *id >= known.begin && *id < known.end) return rows.add({*id});
    catch_up();
    if (query.find_first_not_of("0123456789") == std::string_view::npos)
      return answers.absent(query);
    fail(arguments.has("TERM") ? Failure::kUsage : Failure::kBadData,
         "'{}' is not an ID; leave out --id to look up a term", query);
  };
  ask_all(arguments, budget, ask, catch_up);
}

void look_up_prefix(const Result& result, const Arguments& arguments, Answers& answers) {
  const std::string text = arguments.one("--prefix");
  const auto is_there = [&](const std::string& prefix) {
    return result.terms_with_prefix(prefix).next().has_value();
  };
  std::vector<std::string> prefixes{text};
  if (!is_there(text)) {
    prefixes = expand_prefix(text);
    std::erase_if(prefixes, std::not_fn(is_there));
    if (prefixes.empty())
      return answers.absent(is_there('"' + text)
                                ? fmt::format("{0} (a literal starts with its quote: \"{0})", text)
                                : text);
    if (!arguments.has("--expand"))
      return answers.absent(text + " (--expand expands such prefixes)");
  }
  Stream<TermEntry> terms = result.terms_with_prefix(prefixes.front());
  for (std::uint64_t left = limit_of(arguments); left > 0; --left) {
    const auto entry = terms.next();
    if (!entry) break;
    answers.found(entry->id, entry->term);
  }
  answers.flush();
}

int lookup_main(const Arguments& arguments) {
  const bool by_prefix = arguments.has("--prefix");
  if (by_prefix && (arguments.has("TERM") || arguments.has("--id")))
    fail(Failure::kUsage, "--prefix takes the place of TERM and --id");
  if (!by_prefix && arguments.has("--limit")) fail(Failure::kUsage, "--limit goes with --prefix");

  const Budget budget = budget_for(open_for_streaming(arguments.one("RESULT")), arguments);
  const Result result =
      Result::open(arguments.one("RESULT"), arguments.has("--id") ? kMiB : budget.usable / 2);
  const bool with_status = arguments.has("--status");
  if (with_status) budget.sole_share(3 * LiveTerms::memory_for(result.files()), 0, "--status");
  Answers answers(result, with_status);
  if (by_prefix) {
    look_up_prefix(result, arguments, answers);
  } else if (arguments.has("--id")) {
    look_up_ids(result, arguments, budget, answers);
  } else {
    look_up_terms(result, arguments, budget, answers);
  }
  return answers.exit_code();
}

}  // namespace

Command lookup_command() {
  return {
      .name = "lookup",
      .summary = "Find the IDs of terms, or the terms of IDs.",
      .details = "Prints a line of ID, tab and term for each. Exits 1 if one is absent.",
      .parameters =
          {result_operand(),
           {"TERM", "",
            "In any valid N-Triples spelling, or a bare IRI. With none, they are "
            "read from standard input, one a line.",
            Parameter::Times::kAny},
           {"--id", "", "Look up IDs instead of terms."},
           {"--prefix", "TEXT",
            "List the terms whose spelling starts so, in byte order. An IRI's < may be left out."},
           limit_option(),
           {"--expand", "",
            "Try well-known prefixes, such as rdf: and dbo:, for a term that is absent."},
           {"--status", "",
            "Add a column: live, or retired for a term that only stable IDs still keep."},
           memory_option()},
      .examples = {"kognac-stage lookup out http://dbpedia.org/resource/Berlin '\"Berlin\"@de'",
                   "kognac-stage lookup out --id 0 1 2",
                   "cut -f1 triples.tsv | kognac-stage lookup out --id"},
      .run = lookup_main};
}

}  // namespace kognac::cli
