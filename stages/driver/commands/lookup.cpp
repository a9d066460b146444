#include <fmt/core.h>

#include <optional>

#include "common/base/fail.hpp"
#include "common/bytes/charset.hpp"
#include "common/rdf/term.hpp"
#include "common/result/files.hpp"
#include "driver/commands/commands.hpp"
#include "driver/commands/line_reader.hpp"
#include "driver/commands/reading.hpp"
#include "driver/config/values.hpp"
#include "driver/display/console.hpp"

namespace kognac::cli {
namespace {

constexpr int kAbsent = 1;

class Lookup {
 public:
  Lookup(Result result, bool by_id) : result_(std::move(result)), by_id_(by_id) {}

  void ask(std::string_view query, Failure if_malformed) {
    std::optional<Id> id;
    std::optional<std::string> term;
    if (by_id_) {
      id = known_id(query, if_malformed);
      if (id) term = result_.term(*id);
    } else {
      term = canonical_term(query);
      if (term) id = result_.files().id_of(*term);
    }
    if (!id) {
      flush();
      print_notice(fmt::format("not found: {}{}", query,
                               is_utf8(query) ? "" : " (this is not UTF-8; convert it first)"));
      all_found_ = false;
      return;
    }
    answers_.append(std::to_string(*id)).append(1, '\t').append(*term).append(1, '\n');
    if (answers_.size() >= kAnswerBuffer) flush();
  }

  void flush() {
    if (!answers_.empty()) print_data(answers_);
    answers_.clear();
  }

  bool all_found() const { return all_found_; }

 private:
  static constexpr std::size_t kAnswerBuffer = 64 * kKiB;

  std::optional<Id> known_id(std::string_view query, Failure if_malformed) {
    if (query.find_first_not_of("0123456789") != std::string_view::npos) {
      flush();
      fail(if_malformed, "'{}' is not an ID; leave out --id to look up a term", query);
    }
    const std::optional<Id> id = driver::parse_count(query);
    const IdRange ids = result_.files().id_range;
    return id && *id >= ids.begin && *id < ids.end ? id : std::nullopt;
  }

  Result result_;
  bool by_id_;
  bool all_found_ = true;
  std::string answers_;
};

int lookup_main(const Arguments& arguments) {
  const Result result = open_for_streaming(arguments.one("RESULT"));
  const Budget budget = budget_for(result, arguments);
  const bool batch = !arguments.has("TERM");
  Lookup lookup(batch ? Result::open(result.folder(), budget.usable / 2) : result,
                arguments.has("--id"));
  for (const std::string& query : arguments.all("TERM")) lookup.ask(query, Failure::kUsage);
  if (batch) {
    read_lines(
        "-", 2 * budget.longest_term,
        [&](std::string_view query) { lookup.ask(query, Failure::kBadData); },
        [&] { lookup.flush(); });
  }
  lookup.flush();
  return lookup.all_found() ? 0 : kAbsent;
}

}  // namespace

Command lookup_command() {
  return {.name = "lookup",
          .summary = "Find the IDs of terms, or the terms of IDs.",
          .details = "Prints a line of ID, tab and term for each. Exits 1 if one is absent.",
          .parameters = {result_operand(),
                         {"TERM", "",
                          "In any valid N-Triples spelling, or a bare IRI. With none, they are "
                          "read from standard input, one a line.",
                          Parameter::Times::kAny},
                         {"--id", "", "Look up IDs instead of terms."},
                         memory_option()},
          .examples = {"kognac-stage lookup out http://dbpedia.org/resource/Berlin '\"Berlin\"@de'",
                       "kognac-stage lookup out --id 0 1 2",
                       "cut -f1 triples.tsv | kognac-stage lookup out --id"},
          .run = lookup_main};
}

}  // namespace kognac::cli
