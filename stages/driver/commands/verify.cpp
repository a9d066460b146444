#include <fmt/core.h>

#include <algorithm>

#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "driver/commands/running.hpp"
#include "driver/display/console.hpp"
#include "result/files.hpp"

namespace kognac::cli {
namespace {

/// As many of the threads as the memory has room for.
unsigned threads_to_verify(const Result& result, const Budget& budget) {
  const std::size_t each = 2 * kMiB + 4 * result.files().manifest.longest_term;
  return static_cast<unsigned>(std::clamp<std::size_t>(budget.usable / each, 1, budget.threads));
}

int verify_main(const Arguments& arguments) {
  const Result result = open_for_streaming(arguments.one("RESULT"));
  result.verify(threads_to_verify(result, budget_for(result, arguments)));
  if (!arguments.has("--quiet")) {
    print_notice(fmt::format("{} is sound: {} terms, {} triples", result.folder().native(),
                             format_count(result.term_count()),
                             format_count(result.triple_count())));
  }
  return 0;
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .summary = "Check every checksum and invariant of a result.",
          .details = "Exits 65 if anything is damaged.",
          .parameters = {result_operand(), memory_option(), threads_option(), quiet_option()},
          .examples = {"kognac-stage verify out"},
          .run = verify_main};
}

}  // namespace kognac::cli
