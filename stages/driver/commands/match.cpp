#include "driver/commands/answers.hpp"
#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "driver/commands/running.hpp"
#include "result/term_rows.hpp"
#include "result/triple_scan.hpp"

namespace kognac::cli {
namespace {

std::optional<TriplePattern> pattern_of(const Result& result, const Arguments& arguments) {
  bool all_found = true;
  const auto place = [&](const std::string& name) -> std::optional<Id> {
    if (arguments.one(name) == "?") return std::nullopt;
    const std::optional<Id> id = resolve_or_report(result, arguments.one(name));
    all_found = all_found && id;
    return id;
  };
  const TriplePattern pattern{place("S"), place("P"), place("O")};
  return all_found ? std::optional(pattern) : std::nullopt;
}

template <class Use>
void use_first(TripleStream triples, std::uint64_t limit, Use use) {
  for (std::span<const Triple> batch; limit > 0 && !(batch = triples.next_batch()).empty();
       limit -= batch.size()) {
    batch = batch.first(std::min<std::uint64_t>(batch.size(), limit));
    for (const Triple& triple : batch) use(triple);
  }
}

int match_main(const Arguments& arguments) {
  const std::uint64_t limit = limit_of(arguments);
  const Result result = open_for_streaming(arguments.one("RESULT"));
  const Budget budget = budget_for(result, arguments);
  const auto pattern = pattern_of(result, arguments);
  if (!pattern) return kAbsent;
  if ((pattern->predicate || pattern->object) &&
      bound_prefix(*pattern, best_order(result.files(), *pattern)) == 0) {
    hint_at_index(arguments, pattern->predicate ? "pos" : "osp");
  }

  Lines out;
  if (arguments.has("--count")) {
    std::uint64_t count = 0;
    use_first(result.match(*pattern), limit, [&](const Triple&) { ++count; });
    out.add(count).add("\n");
  } else if (arguments.has("--ids")) {
    use_first(result.match(*pattern), limit, [&](const Triple& triple) {
      out.add(triple.subject)
          .add("\t")
          .add(triple.predicate)
          .add("\t")
          .add(triple.object)
          .add("\n");
    });
  } else {
    TermRows<3> rows(result.files(), budget.usable / 2,
                     [&](const auto& /*ids*/, const auto& terms) {
                       for (const std::string_view term : terms) out.add(term).add(" ");
                       out.add(".\n");
                     });
    use_first(result.match(*pattern), limit, [&](const Triple& triple) {
      rows.add({triple.subject, triple.predicate, triple.object});
    });
    rows.flush();
  }
  out.flush();
  return 0;
}

}  // namespace

Command match_command() {
  return {
      .name = "match",
      .summary = "Print the triples that fit a pattern.",
      .details =
          "It uses an index if one fits, and reads all triples if not. Exits 1 if a term is "
          "absent.",
      .parameters = {result_operand(),
                     {"S", "",
                      "The subject, spelled as for lookup or with a well-known prefix; ? for any.",
                      Parameter::Times::kOnce},
                     {"P", "", "Likewise the predicate.", Parameter::Times::kOnce},
                     {"O", "", "Likewise the object.", Parameter::Times::kOnce},
                     {"--ids", "", "Print three IDs a line, with tabs, in place of N-Triples."},
                     {"--count", "", "Print only how many there are."},
                     limit_option(),
                     memory_option(),
                     quiet_option()},
      .examples = {"kognac-stage match out dbr:Berlin '?' '?'",
                   "kognac-stage match out '?' rdf:type dbo:City --count"},
      .run = match_main};
}

}  // namespace kognac::cli
