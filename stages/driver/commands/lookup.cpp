#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "common/base/fail.hpp"
#include "common/base/parallel.hpp"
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

/// Gathers queries, finds a batch of them on all threads, and answers in their order.
class Lookup {
 public:
  Lookup(Result result, bool by_id, unsigned threads)
      : result_(std::move(result)), by_id_(by_id), threads_(threads) {}

  void ask(std::string_view text, Failure if_malformed) {
    if (by_id_ && text.find_first_not_of("0123456789") != std::string_view::npos) {
      answer_all();
      fail(if_malformed, "'{}' is not an ID; leave out --id to look up a term", text);
    }
    queries_.push_back({std::string(text)});
    if (queries_.size() == kBatchQueries) answer_all();
  }

  void answer_all() {
    parallel_for(divide_up(queries_.size(), kShareQueries), threads_, [this](std::size_t share) {
      const auto rest = std::span(queries_).subspan(share * kShareQueries);
      for (Query& query : rest.first(std::min(rest.size(), kShareQueries))) find(query);
    });
    for (const Query& query : queries_) answer(query);
    queries_.clear();
    flush();
  }

  bool all_found() const { return all_found_; }

 private:
  static constexpr std::size_t kBatchQueries = 4096;
  static constexpr std::size_t kShareQueries = 128;
  static constexpr std::size_t kLongestHeldTerm = kKiB;
  static constexpr std::size_t kAnswerBuffer = 64 * kKiB;

  struct Query {
    std::string text;
    std::optional<Id> id;
    std::string term;  ///< Empty if it is too long to hold a batch of.
  };

  void find(Query& query) const {
    std::optional<std::string> term;
    if (by_id_) {
      const std::optional<Id> id = driver::parse_count(query.text);
      const IdRange ids = result_.files().id_range;
      if (id && *id >= ids.begin && *id < ids.end) query.id = id;
      if (query.id) term = result_.term(*id);
    } else {
      term = canonical_term(query.text);
      if (term) query.id = result_.files().id_of(*term);
    }
    if (term && term->size() <= kLongestHeldTerm) query.term = std::move(*term);
  }

  void answer(const Query& query) {
    if (!query.id) {
      flush();
      print_notice(
          fmt::format("not found: {}{}", query.text,
                      is_utf8(query.text) ? "" : " (this is not UTF-8; convert it first)"));
      all_found_ = false;
      return;
    }
    answers_.append(std::to_string(*query.id)).append(1, '\t').append(query.term);
    if (query.term.empty()) answers_.append(result_.term(*query.id));
    answers_.append(1, '\n');
    if (answers_.size() >= kAnswerBuffer) flush();
  }

  void flush() {
    if (!answers_.empty()) print_data(answers_);
    answers_.clear();
  }

  Result result_;
  bool by_id_;
  unsigned threads_;
  bool all_found_ = true;
  std::vector<Query> queries_;
  std::string answers_;
};

int lookup_main(const Arguments& arguments) {
  const Result result = open_for_streaming(arguments.one("RESULT"));
  const Budget budget = budget_for(result, arguments);
  const bool batch = !arguments.has("TERM");
  const std::size_t cache = budget.usable / 2;
  // Each thread may hold the longest term twice, in half of what the cache leaves.
  const std::size_t per_thread = 2 * result.files().manifest.longest_term + kMiB;
  const auto threads =
      static_cast<unsigned>(std::clamp<std::size_t>(cache / 2 / per_thread, 1, budget.threads));
  Lookup lookup(batch ? Result::open(result.folder(), cache) : result, arguments.has("--id"),
                threads);
  for (const std::string& query : arguments.all("TERM")) lookup.ask(query, Failure::kUsage);
  if (batch) {
    read_lines(
        "-", 2 * budget.longest_term,
        [&](std::string_view query) { lookup.ask(query, Failure::kBadData); },
        [&] { lookup.answer_all(); });
  }
  lookup.answer_all();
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
                         memory_option(),
                         threads_option()},
          .examples = {"kognac-stage lookup out http://dbpedia.org/resource/Berlin '\"Berlin\"@de'",
                       "kognac-stage lookup out --id 0 1 2",
                       "cut -f1 triples.tsv | kognac-stage lookup out --id"},
          .run = lookup_main};
}

}  // namespace kognac::cli
