#include "driver/commands/answers.hpp"
#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "driver/commands/running.hpp"
#include "result/term_rows.hpp"

namespace kognac::cli {
namespace {

int members_main(const Arguments& arguments) {
  const Result result = open_for_streaming(arguments.one("RESULT"));
  const Budget budget = budget_for(result, arguments);
  const auto class_id = resolve_or_report(result, arguments.one("CLASS"));
  if (!class_id) return kAbsent;
  if (result.files().triples_in(TripleOrder::kPos) == nullptr) hint_at_index(arguments, "pos");

  // The class graph is freed before the first term is read.
  Stream<IdRange> ranges = result.members(*class_id, budget.usable - 6 * kMiB);
  Lines out;
  if (arguments.has("--count")) {
    std::uint64_t count = 0;
    while (const auto range = ranges.next())
      count += arguments.has("--ranges") ? 1 : range->end - range->begin;
    out.add(count).add("\n");
  } else if (arguments.has("--ranges")) {
    while (const auto range = ranges.next())
      out.add(range->begin).add("\t").add(range->end - 1).add("\n");
  } else {
    TermRows<1> rows(result.files(), budget.usable / 4, [&](const auto& ids, const auto& terms) {
      out.add(ids[0]).add("\t").add(terms[0]).add("\n");
    });
    while (const auto range = ranges.next()) {
      for (Id id = range->begin; id < range->end; ++id) rows.add({id});
    }
    rows.flush();
  }
  out.flush();
  return 0;
}

}  // namespace

Command members_command() {
  return {
      .name = "members",
      .summary = "Print the instances of a class and of its subclasses.",
      .details =
          "Prints a line of ID, tab and term for each, in the order of the IDs. Exits 1 if the "
          "class is absent.",
      .parameters =
          {result_operand(),
           {"CLASS", "", "Spelled as for lookup, or with a well-known prefix.",
            Parameter::Times::kOnce},
           {"--ranges", "",
            "Print the first and last ID of each of the fewest intervals that hold them."},
           {"--count", "", "Print only how many instances, or with --ranges intervals, there are."},
           memory_option(),
           quiet_option()},
      .examples = {"kognac-stage members out dbo:Place",
                   "kognac-stage members out dbo:Place --ranges"},
      .run = members_main};
}

}  // namespace kognac::cli
