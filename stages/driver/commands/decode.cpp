#include <unistd.h>

#include "driver/commands/commands.hpp"
#include "driver/commands/reading.hpp"
#include "result/export/export.hpp"
#include "storage/files/file.hpp"

namespace kognac::cli {
namespace {

int decode_main(const Arguments& arguments) {
  const Result result = open_for_streaming(arguments.one("RESULT"));
  const Budget budget = budget_for(result, arguments);
  if (const std::string file = arguments.one("--to", "-"); file != "-") {
    WatchedTask task("decode", on_terminal() ? "bar" : "none");
    decode_result_to_file(result, file, budget, task.counter());
    return 0;
  }
  // A bar would get in the way of a graph on the terminal, or of the pager that shows it.
  const bool to_file = ::lseek(STDOUT_FILENO, 0, SEEK_CUR) >= 0 && ::isatty(STDOUT_FILENO) == 0;
  WatchedTask task("decode", to_file && on_terminal() ? "bar" : "none");
  decode_result(result, print_data, budget, task.counter());
  File::duplicate(STDOUT_FILENO, "standard output").close();  // NFS reports a full disk only now.
  return 0;
}

}  // namespace

Command decode_command() {
  return {
      .name = "decode",
      .summary = "Write the graph as canonical N-Triples.",
      .parameters = {result_operand(),
                     {"--to", "FILE",
                      "Write to this file instead of standard output, compressed if its name ends "
                      "in .gz, .bz2, .xz or .zst. It appears whole or not at all."},
                     memory_option(),
                     threads_option()},
      .examples = {"kognac-stage decode out | head", "kognac-stage decode out --to graph.nt.gz"},
      .run = decode_main};
}

}  // namespace kognac::cli
